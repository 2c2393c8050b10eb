import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { allFiles } from '../../src/runs/all-files.ts';
import { Results } from '../../src/runs/results.ts';
import { benchmarkProgress } from '../../src/runs/run-jobs.ts';
import { toyBench } from './toy-suite.ts';

describe('a benchmark', () => {
  it('runs a shared job once, and keeps measured and quoted values apart', async () => {
    const { job, cell, run, state } = toyBench();
    const { table } = await run({
      cells: [
        cell('a', [job(0), job(1), job(2)], { paper: 7 }),
        cell('b', [job(1)]),
        cell('c', [], { measure: 'No code.' }),
      ],
    });
    expect(state.executed).toEqual([0, 1, 2]);
    expect(table.cells).toEqual([
      {
        row: 'a',
        column: 'c',
        measured: { mean: 11, std: 1, runs: 3, values: [10, 11, 12], seeds: [0, 1, 2] },
        paper: 7,
      },
      {
        row: 'b',
        column: 'c',
        measured: { mean: 11, std: 0, runs: 1, values: [11], seeds: [1] },
        paper: null,
      },
      { row: 'c', column: 'c', measured: null, paper: null, note: 'Not run. No code.' },
    ]);
  });

  it('reuses a result until its settings, data or revision change', async () => {
    const { job, cell, run, state, folder, experiment } = toyBench();
    const meanOf = async (settings) =>
      (await run({ cells: [cell('a', [job(0, settings)])] })).table.cells[0].measured.mean;
    await meanOf({ add: 1, other: 2 });
    expect([await meanOf({ other: 2, add: 1 }), state.executed]).toEqual([11, []]);
    expect(await meanOf({ add: 2 })).toBe(12);
    writeFileSync(join(folder, 'ten.txt'), '20');
    expect(await meanOf({ add: 2 })).toBe(22);
    experiment.revision++;
    expect([await meanOf({ add: 2 }), state.executed]).toEqual([22, [0]]);
  });

  it('runs what a job needs first, and repeats the job when that changes', async () => {
    const { job, cell, run, folder } = toyBench();
    const table = { cells: [cell('a', [job(1, { after: 'other' })])] };
    expect((await run(table)).table.cells[0].note).toBe('Not run. Put other.txt in the data folder.');
    for (const value of [100, 200]) {
      writeFileSync(join(folder, 'other.txt'), String(value));
      expect((await run(table)).table.cells[0].measured.mean).toBe(value + 11);
    }
  });

  it('records a failure, goes on, and tries only that run again', async () => {
    const { job, cell, run, state } = toyBench();
    const table = { cells: [cell('a', [job(0), job(1), job(2)])] };
    state.broken.add(1);
    expect(await run(table)).toMatchObject({
      failed: 1,
      table: { cells: [{ measured: { runs: 2 }, note: 'Some runs are missing. The run failed: It broke.' }] },
    });
    state.broken.clear();
    expect([(await run(table)).failed, state.executed]).toEqual([0, [1]]);
  });

  it('fails a run whose metric is NaN', async () => {
    const { job, cell, run, folder } = toyBench();
    writeFileSync(join(folder, 'ten.txt'), 'ten');
    expect((await run({ cells: [cell('a', [job(0)])] })).table.cells[0].note).toMatch(/value is NaN/);
  });

  it('writes nothing on a dry run', async () => {
    const { job, cell, run, state, outDir } = toyBench();
    await run({ cells: [cell('a', [job(0), job(0, {}, 'absent')])] }, { dryRun: true });
    expect(state.log).toMatch(
      /2 runs: 0 finished before, 1 without data, 1 to run.*\nMissing: Put absent.txt/,
    );
    expect([state.executed, existsSync(outDir)]).toEqual([[], false]);
  });

  it('names every absent part of a run at once', async () => {
    const { job, cell, run, state, experiment } = toyBench();
    const { files } = experiment;
    experiment.files = (_, dataDir) =>
      allFiles(...['images', 'ten', 'weights'].map((dataset) => () => files({ dataset }, dataDir)));
    const { table } = await run({ cells: [cell('a', [job(0), job(1)])] });
    expect(state.log).toMatch(/Missing: Put images.* \(2 runs\)\nMissing: Put weights.* \(2 runs\)\nTime/);
    expect(table.cells[0].note).toMatch(/^Not run. Put images.* Put weights/);
  });

  it('refuses an unknown table, an absent data folder and a file as the output folder', async () => {
    const { run, folder } = toyBench();
    await expect(run({ cells: [] }, { tables: ['toy-2'] })).rejects.toThrow(
      uqError('INVALID_OPTION', /"toy-2".*toy, toy-1/),
    );
    await expect(run({ cells: [] }, { dataDir: join(folder, 'no') })).rejects.toThrow(
      uqError('DATA_MISSING', /--data/),
    );
    await expect(run({ cells: [] }, { outDir: join(folder, 'ten.txt') })).rejects.toThrow(
      uqError('INVALID_OPTION', /--out .* is a file/),
    );
  });

  it.each([
    ['held', 50, [0, 1, 2]],
    ['did not hold', -50, [0, 1, 2]],
    ['no difference', 0.1, [0, 1, 2]],
    ['inconclusive', 50, [0]],
    ['not tested', 50, []],
  ])('finds that a claim %s at a gap of %d over the seeds %j', async (verdict, add, seeds) => {
    const { job, cell, run } = toyBench();
    const { table } = await run({
      cells: [
        cell(
          'new',
          seeds.map((seed) => job(seed, { add })),
        ),
        cell(
          'old',
          seeds.map((seed) => job(seed)),
        ),
      ],
      claims: [
        { statement: 'New wins.', margin: 1, comparisons: [{ higher: ['new', 'c'], lower: ['old', 'c'] }] },
      ],
    });
    const counts = { agreeing: Number(add > 0), against: Number(add < 0), unmeasured: 0 };
    expect(table.claims[0].verdict).toBe(verdict);
    expect(table.claims[0].comparisons).toEqual(seeds.length > 0 ? counts : undefined);
  });
});

describe('the store', () => {
  it.each(['v1-done', 'v1-failed'])('opens the record %s whole', async (name) => {
    const fixtures = fileURLToPath(new URL('../fixtures', import.meta.url));
    const stored = JSON.parse(readFileSync(join(fixtures, 'runs', `${name}.json`), 'utf8'));
    expect(await new Results(new Map(), fixtures).refresh(name)).toEqual(stored);
  });

  it.each([
    ['{"formatVersion":1,"ru', 'INVALID_FILE', /Delete it/],
    ['{"formatVersion":99}', 'UNSUPPORTED_VERSION', /version 99/],
  ])('refuses the record %s, and leaves it', async (text, code, message) => {
    const { job, cell, run, outDir } = toyBench();
    const table = { cells: [cell('a', [job(0)])] };
    await run(table);
    const path = join(outDir, 'runs', readdirSync(join(outDir, 'runs'))[0]);
    writeFileSync(path, text);
    await expect(run(table)).rejects.toThrow(uqError(code, message));
    expect(readFileSync(path, 'utf8')).toBe(text);
  });
});

it('scales the time left by the pace so far', () => {
  const lines = [];
  let now = 0;
  const progress = benchmarkProgress(
    new Map(Object.entries({ a: 19, b: 20 })),
    { write: (line) => lines.push(line) },
    () => now,
  );
  progress.update('a', 'first', 1);
  now = 39;
  progress.update('b', 'second', 0);
  expect(lines).toEqual(['48%, about 40 s left, run 2 of 2: second\n']);
});

it('leaves the work from before a checkpoint out of the pace', () => {
  const lines: string[] = [];
  let now = 0;
  const progress = benchmarkProgress(new Map([['a', 100]]), { write: (line) => lines.push(line) }, () => now);
  progress.update('a', 'resumed', 0.5);
  now = 20;
  progress.update('a', 'resumed', 0.7);
  expect(lines.at(-1)).toBe('70%, about 30 s left, run 1 of 1: resumed\n');
});

describe('the choice of runs', () => {
  it('runs the chosen methods and data sets with what they need, and keeps the others in the tables', async () => {
    const { job, cell, run, state, folder } = toyBench();
    writeFileSync(join(folder, 'other.txt'), '100');
    const named = (method, ...rest) => ({ ...job(0), run: { ...job(...rest).run, method } });
    const table = {
      cells: [
        cell('a', [named('New, K = 4', 1, { after: 'other' }), named('New, K = 4', 2, {}, 'other')]),
        cell('b', [job(3)]),
      ],
    };
    expect((await run(table, { methods: ['new-k-4'], datasets: ['TEN'] })).failed).toBe(0);
    expect(state.executed).toEqual([0, 1]);
    expect(state.log).toMatch(/2 of 4 runs: 0 finished before, 0 without data, 2 to run/);
    const { table: filled } = await run(table, { methods: ['m'] });
    expect([state.executed, filled.cells.map(({ measured }) => measured.runs)]).toEqual([[3], [1, 1]]);
    await expect(run(table, { methods: ['new'] })).rejects.toThrow(
      uqError('INVALID_OPTION', /--methods has "new".*m, new-k-4/),
    );
  });

  it('counts every run that a run needs, also after one without data', async () => {
    const { job, cell, run, state, experiment } = toyBench();
    experiment.needs = ({ seed }) => (seed === 0 ? [job(1, {}, 'absent'), job(2, {}, 'absent'), job(3)] : []);
    await run({ cells: [cell('a', [job(0)])] }, { dryRun: true });
    expect(state.log).toMatch(/4 runs: 0 finished before, 3 without data, 1 to run/);
  });
});
