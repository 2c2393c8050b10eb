// Expected tables are those of the same benchmark left alone. It takes 3 seeds × 2 phases × 12 steps.
import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith } from '#test-support/scratch';
import { eventually, toyFolders } from './toy-processes.ts';

const STEPS = 72;

let undisturbed: string[] | undefined;
async function expectedTables() {
  if (undisturbed) return undisturbed;
  const toy = toyFolders();
  expect((await toy.bench().ended).code).toBe(0);
  expect(toy.steps()).toHaveLength(STEPS);
  undisturbed = toy.tables();
  return undisturbed;
}

/** Sends a signal to a benchmark in its second run's second phase, two steps into the second epoch. */
async function interrupted(signal, ...flags) {
  const toy = toyFolders();
  toy.put('hold-1-b-6');
  const { child, ended } = toy.bench(...flags);
  await toy.reached('1-b-6');
  child.kill(signal);
  const outcome = await ended;
  toy.remove('hold-1-b-6');
  return { toy, ...outcome };
}

describe('a stopped benchmark', () => {
  it('gives the same tables after SIGKILL, and repeats only the steps since its checkpoint', async () => {
    const { toy } = await interrupted('SIGKILL');
    expect((await toy.bench().ended).code).toBe(0);
    expect(toy.tables()).toEqual(await expectedTables());
    expect(toy.steps()).toHaveLength(STEPS + 2);
    expect(toy.records().filter(({ resumed }) => resumed)).toMatchObject([{ run: { seed: 1 } }]);
    expect(toy.leftovers()).toEqual([]);
  });

  it.each([
    ['SIGINT', 130, []],
    ['SIGTERM', 143, ['--jobs=1']],
  ])('repeats no step after %s, and records no failure', async (signal, expectedCode, flags) => {
    const { toy, code, log } = await interrupted(signal, ...flags);
    expect([code, log]).toEqual([expectedCode, expect.stringContaining('Stopped.')]);
    expect(toy.records().map(({ status }) => status)).toEqual(['done', 'done']);
    await toy.bench().ended;
    expect([toy.tables(), toy.steps().length]).toEqual([await expectedTables(), STEPS]);
  });

  it('is reported as far as it came, and starts a run afresh if its checkpoint is damaged', async () => {
    const { toy } = await interrupted('SIGKILL');
    await toy.uq('report', '--out', toy.out, '--tables=toy').ended;
    expect(JSON.parse(readFileSync(join(toy.out, 'tables/toy-1.json'), 'utf8')).cells[1]).toMatchObject({
      measured: { runs: 1 },
      note: 'Some runs are missing. The run has not finished.',
    });
    truncateSync(join(toy.out, 'running', toy.leftovers()[0], '1.safetensors'), 100);
    await toy.bench().ended;
    expect([toy.tables(), toy.steps().length]).toEqual([await expectedTables(), STEPS + 18]);
  });
});

it('shares an output folder between two processes, which lose nothing and repeat nothing', async () => {
  const toy = toyFolders();
  toy.put('hold-0-a-1');
  const first = toy.bench();
  await toy.reached('0-a-1');
  const second = toy.bench();
  await eventually(() => second.heard.log.includes('Waiting for runs'));
  toy.remove('hold-0-a-1');
  expect((await Promise.all([first.ended, second.ended])).map(({ code }) => code)).toEqual([0, 0]);
  expect([toy.tables(), toy.steps().length, toy.leftovers()]).toEqual([await expectedTables(), STEPS, []]);
  expect(new Set(toy.steps().map(({ pid }) => pid)).size).toBe(2);
});

describe('--jobs', () => {
  it('runs two jobs at once, and gives the same tables', async () => {
    const toy = toyFolders();
    toy.put('hold-0-a-1');
    const { ended } = toy.bench('--jobs=2');
    await toy.reached('2-b-12');
    toy.remove('hold-0-a-1');
    expect((await ended).code).toBe(0);
    expect([toy.tables(), toy.steps().length]).toEqual([await expectedTables(), STEPS]);
  });

  it('records a run that kills its process, and goes on in a new one', async () => {
    const toy = toyFolders();
    toy.put('crash-0-a-2');
    const { code, log } = await toy.bench('--jobs=1', '--seeds=0,1').ended;
    expect([code, log]).toEqual([1, expect.stringMatching(/seed 0\. Its process ended with SIGKILL/)]);
    expect(toy.records().filter(({ status }) => status === 'done')).toMatchObject([
      { run: { seed: 1 } },
      { run: { seed: 1 } },
    ]);
  });

  it('shows each process one of the GPUs that nvidia-smi lists', async () => {
    const bin = folderWith();
    writeFileSync(join(bin, 'nvidia-smi'), '#!/bin/sh\necho GPU-a\necho GPU-b\n', { mode: 0o755 });
    const env = { PATH: bin + delimiter + process.env.PATH, CUDA_VISIBLE_DEVICES: undefined };
    const toy = toyFolders({ env: { ...env, UQ_CACHE_DIR: bin, VK_ICD_FILENAMES: 'none' } });
    await toy.bench('--jobs=2', '--seeds=0,1', '--backend=auto', '--max-steps=1').ended;
    expect(new Set(toy.steps().map(({ gpu }) => gpu))).toEqual(new Set(['GPU-a', 'GPU-b']));
  });

  it('stops at a backend that cannot start, and records no run', async () => {
    const toy = toyFolders({ env: { UQ_CACHE_DIR: folderWith() } });
    const { code, log } = await toy.bench('--jobs=1', '--backend=cuda').ended;
    expect([code, log]).toEqual([1, expect.stringContaining('The cuda backend cannot start')]);
    expect(readdirSync(toy.out)).not.toContain('runs');
  });
});
