// These need the cluster of `.ci/slurm COMMAND`, whose arrays hold two tasks. They never use any other.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, vi } from 'vitest';
import { uqError } from '#test-support/assertions';
import { available } from '#test-support/optional';
import { folderWith } from '#test-support/scratch';
import { readManifest } from '../../src/executors/slurm/manifest.ts';
import { toyFolders } from './toy-processes.ts';
import { toyBench } from './toy-suite.ts';

const cli = fileURLToPath(new URL('../../bin/uq.js', import.meta.url));
const AWKWARD = `it's "50%j" $(touch made); \`touch made\` é`;

const slurm = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' });
const queue = (format) =>
  slurm('squeue', '--noheader', '--array', '--sort=i', `--format=${format}`).split('\n').filter(Boolean);
const drained = () => vi.waitUntil(() => queue('%i').length === 0, { timeout: 170_000, interval: 500 });

describe.skipIf(!available('The cluster of .ci/slurm', !!process.env.UQ_TEST_SLURM))(
  'on a real Slurm',
  () => {
    it('a table equals the local one, in a folder with an awkward name', async () => {
      const [local, cluster] = [toyFolders({ program: cli }), toyFolders({ program: cli, name: AWKWARD })];
      const flags = ['--profile=quick', '--tables=ecp-1', '--seeds=0,1', '--max-steps=20'];
      const submitted = await cluster.bench(...flags, '--executor=slurm').ended;
      expect(submitted).toEqual({ code: 0, log: expect.stringContaining('0 were queued already') });
      expect((await local.bench(...flags).ended).code).toBe(0);
      await drained();
      expect((await cluster.bench(...flags).ended).log).toContain('0 without data, 0 to run');

      expect(cluster.tables()).toEqual(local.tables());
      expect(cluster.records().filter(({ status }) => status === 'done')).toHaveLength(
        local.records().length,
      );
      for (const array of readdirSync(join(cluster.out, 'slurm'))) {
        expect(readdirSync(join(cluster.out, 'slurm', array))).toContain('0.log');
      }
      expect(existsSync('made')).toBe(false);
    });

    it('arrays stay within the limit, and a later call submits only what is neither queued nor finished', async () => {
      const toy = toyFolders();
      const resources = ['--partition=closed', '--gpus=1', '--time=7:00', `--sbatch=--comment=${AWKWARD}`];
      const submit = async (...flags) =>
        (await toy.bench('--executor=slurm', ...resources, ...flags).ended).log;

      expect(await submit('--max-tasks=3')).toMatch(/Submitted 3 runs; 0 were queued already, and 3 wait/);
      expect(queue('%K %P %l %b %k')).toEqual(
        [0, 1, 0].map((index) => `${index} closed 7:00 gres:gpu:1 ${AWKWARD}`),
      );
      const [first, second] = queue('%i');
      slurm('scancel', second);
      expect(await submit('--concurrency=1')).toMatch(/Submitted 4 runs; 2 were queued already/);
      expect(queue('%E').map((awaited) => awaited.match(/afterany/g)?.length ?? 0)).toEqual([0, 0, 2, 3]);
      expect(slurm('scontrol', 'show', 'job', queue('%F').at(-1))).toContain('ArrayTaskThrottle=1');
      expect(queue('%i')[0]).toBe(first);

      for (const array of new Set(queue('%F'))) slurm('scontrol', 'update', `job=${array}`, 'partition=main');
      await drained();
      expect(await submit()).toMatch(/6 finished before.*Submitted 0 runs/s);
      expect(toy.steps()).toHaveLength(72);
    });

    it('passes on what sbatch refuses', async () => {
      const { job, cell, run } = toyBench();
      const refused = run({ cells: [cell('a', [job(0)])] }, { executor: 'slurm', partition: 'absent' });
      await expect(refused).rejects.toThrow(/sbatch failed: .*invalid partition.* submits the rest/i);
    });
  },
);

it("says so where Slurm's commands are absent", async () => {
  const { job, cell, run } = toyBench();
  vi.stubEnv('PATH', folderWith());
  const submitted = run({ cells: [cell('a', [job(0)])] }, { executor: 'slurm' }).finally(vi.unstubAllEnvs);
  await expect(submitted).rejects.toThrow(uqError('INVALID_OPTION', /cannot run squeue/));
});

it('opens a list of tasks of format version 1', async () => {
  const manifest = await readManifest(
    fileURLToPath(new URL('../fixtures/output-v1/tasks.json', import.meta.url)),
  );
  expect(manifest).toMatchObject({ assignment: { profile: 'paper', tables: ['toy'], backend: 'cuda' } });
  expect(JSON.parse(manifest.tasks[0][0].run)).toMatchObject({ experiment: 'toy', seed: 0 });
});
