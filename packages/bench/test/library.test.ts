// The tests that start a process use the built package: `pnpm test` builds it first.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readTable, renderTable, runBenchmark } from '@uq/bench';
import { backendNames } from '@uq/tensor-utils/backend';
import { describe, expect, it, vi } from 'vitest';
import { uqError } from '#test-support/assertions';
import { available } from '#test-support/optional';
import { fixturesOf, folderWith } from '#test-support/scratch';
import { CHOICES } from '../src/options/benchmark-options.ts';
import { packagePath } from '../src/package/package-info.ts';
import { fullProgram } from '../src/program.ts';
import { PROFILES } from '../src/runs/profile.ts';
import { toyBench } from './runs/toy-suite.ts';

const fixture = fixturesOf(new URL('../../cli/test/', import.meta.url).href);

const STORED = packagePath('test/fixtures/output-v1/table.json');
const SMALL = Object.freeze({
  profile: 'quick',
  tables: ['ecp-1'],
  seeds: [0],
  maxSteps: 1,
  backend: 'wasm',
});

/** Runs CommonJS as Node 20.9 does, which cannot require an ES module. */
function runCommonJs(code: string) {
  const flags = process.features.require_module ? ['--no-experimental-require-module'] : [];
  const options = { cwd: packagePath(), encoding: 'utf8' } as const;
  return JSON.parse(execFileSync(process.execPath, [...flags, '-e', code], options));
}

describe('runBenchmark', () => {
  it('takes every flag of uq bench', async () => {
    const bench = fullProgram().commands.find((command) => command.name() === 'bench');
    const flags = bench.options.filter(({ hidden }) => !hidden).map((option) => option.attributeName());
    await expect(runBenchmark({ outDir: 'x' })).rejects.toThrow(`any of: ${flags.join(', ')}, log, signal.`);
    expect(CHOICES).toMatchObject({ profile: Object.keys(PROFILES), backend: ['auto', ...backendNames] });
  });

  it.each([
    [null, /options must be an object/],
    [{ profile: 'fast' }, /profile must be one of "quick"/],
    [{ tables: 'ecp' }, /tables must be an array that is not empty, but is "ecp"/],
    [{ seeds: [] }, /seeds must be an array that is not empty/],
    [{ seeds: [0, 1.5] }, /seeds\[1\] must be a whole number/],
    [{ out: '' }, /out must be a string/],
    [{ jobs: 0 }, /jobs must be a whole number that is at least 1/],
    [{ dryRun: 'no' }, /dryRun must be true or false/],
    [{ log: console.log }, /log must be a stream/],
    [{ executor: 'slurm', sbatch: ['job.sh'] }, /sbatch\[0\] must be one long option/],
    [{ maxTasks: 2 }, /max-tasks is for a cluster/],
    [{ profile: 'quick', tables: ['ecp-9'] }, /unknown id "ecp-9"/],
  ])('refuses %j', async (options, message) => {
    await expect(runBenchmark(options)).rejects.toThrow(uqError('INVALID_OPTION', message));
  });

  it('returns the tables of a dry run, and writes nothing', async () => {
    const out = join(folderWith(), 'out');
    const result = await runBenchmark({ ...SMALL, tables: ['ECP-2', 'ecp-1'], out, dryRun: true });
    expect(result).toEqual({
      tables: ['ecp-1', 'ecp-2'].map((id) => expect.objectContaining({ id })),
      failed: 0,
    });
    expect(existsSync(out)).toBe(false);
  });

  it('rejects when its signal stops it, and writes no report', async () => {
    const [out, controller] = [folderWith(), new AbortController()];
    const log = { write: () => controller.abort() };
    const stopped = runBenchmark({ ...SMALL, out, log, signal: controller.signal });
    await expect(stopped).rejects.toThrow(uqError('ABORTED', /same call continues/));
    expect(readdirSync(out)).toEqual(['request.json']);
  });

  it("gives Slurm the uq script, and not the caller's program", async () => {
    const bin = folderWith();
    const scripts = { squeue: '', scontrol: 'echo MaxArraySize = 9', sbatch: 'echo "$@" > "$0.log"; echo 7' };
    for (const [name, body] of Object.entries(scripts))
      writeFileSync(join(bin, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
    vi.stubEnv('PATH', bin + delimiter + process.env.PATH);
    await runBenchmark({ ...SMALL, out: bin, executor: 'slurm', gpus: 2 }).finally(vi.unstubAllEnvs);
    const submitted = readFileSync(join(bin, 'sbatch.log'), 'utf8');
    expect(submitted).toContain('--gres=gpu:2');
    expect(submitted).toContain(`task.sh ${process.execPath} ${packagePath('bin/uq.js')} bench --task `);
  });
});

describe('from CommonJS', () => {
  it('the entry loads neither the command nor any other library', () => {
    const loaded = runCommonJs(
      `require('@uq/bench'); console.log(JSON.stringify(Object.keys(require.cache)))`,
    );
    expect(loaded).toContain(packagePath('dist/index.cjs'));
    expect(loaded.filter((path) => /node_modules|packages.cli./.test(path))).toEqual([]);
  });

  it('a benchmark runs in uq processes, draws its charts, and leaves no listener', async () => {
    const out = folderWith();
    const { result, stored, listeners } = runCommonJs(`
      const { readTable, runBenchmark } = require('@uq/bench');
      const count = () => process.listenerCount('exit') + process.listenerCount('SIGINT');
      const before = count();
      runBenchmark(${JSON.stringify({ ...SMALL, out, jobs: 1 })}).then(async (result) => {
        const stored = await readTable(${JSON.stringify(join(out, 'tables/ecp-1.json'))});
        console.log(JSON.stringify({ result, stored, listeners: count() - before }));
      });`);
    expect([result, listeners]).toEqual([
      { tables: [stored], report: join(out, 'report.html'), failed: 0 },
      0,
    ]);
    expect(stored.cells.some(({ measured }) => measured)).toBe(true);
    expect(readFileSync(result.report, 'utf8')).toContain('<svg');
  });
});

const hasRuntime = available(
  'onnxruntime-node',
  existsSync(packagePath('../embed/node_modules/onnxruntime-node')),
);

it.skipIf(!hasRuntime)('the built uq runs an ONNX model', () => {
  const folder = folderWith({ 'images/a.png': readFileSync(fixture('wide.png')) });
  const args = ['logits', fixture('colour.onnx'), 'images', '--no-labels', '--cache=cache', '--out=colour'];
  execFileSync(process.execPath, [packagePath('bin/uq.js'), ...args], { cwd: folder, stdio: 'pipe' });
  expect(readdirSync(folder)).toContain('colour.logits.npy');
});

describe('readTable', () => {
  it('opens a stored table whole', async () => {
    expect(renderTable(await readTable(pathToFileURL(STORED)), 'json')).toBe(readFileSync(STORED, 'utf8'));
  });

  it.each([
    ['cut.json', 'INVALID_FILE', /not a whole table \(.*cut.json\)\./],
    ['text.json', 'INVALID_FILE', /cells\.0\.measured\.mean: .*expected number/],
    ['absent.json', 'DATA_MISSING', /no file .*absent.json/],
    ['.', 'DATA_MISSING', /no file/],
  ])('refuses %s', async (name, code, message) => {
    const text = readFileSync(STORED, 'utf8');
    const folder = folderWith({
      'cut.json': text.slice(0, 99),
      'text.json': text.replace(/"mean": [^,]+/, '"mean": "1"'),
    });
    await expect(readTable(join(folder, name))).rejects.toThrow(uqError(code, message));
  });
});

describe('renderTable', () => {
  it("gives the report's files", async () => {
    const { job, cell, run, read } = toyBench();
    const { tables } = await run({ cells: [cell('<a>', [job(0), job(1)], { paper: 7 })] });
    for (const format of ['json', 'md', 'csv', 'tex'])
      expect(renderTable(tables[0], format)).toBe(read(`tables/toy-1.${format}`));
    expect(renderTable(tables[0], 'html')).toContain('<th scope="row">&#60;a&#62;</th>');
    expect(read('report.html')).toContain(renderTable(tables[0], 'html'));
  });

  it('refuses what is not a table or a format', async () => {
    const table = readTable(STORED);
    expect(() => renderTable(table, 'md')).toThrow(uqError('INVALID_INPUT', /await it first/));
    const whole = await table;
    expect(() => renderTable(whole, 'pdf')).toThrow(uqError('INVALID_OPTION', /"md".*"pdf"/));
  });
});
