import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { summarizeCurve, summarizeScores } from '@uq/report';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { runSuites } from '../../src/benchmark/run-suites.ts';
import { detectionMetrics } from '../../src/suites/gem/answers.ts';
import { gemSuite, gemTables } from '../../src/suites/gem/index.ts';
import { findMethod } from '../../src/suites/gem/methods.ts';
import { PROTOCOLS } from '../../src/suites/gem/protocols.ts';
import { Study } from '../../src/suites/gem/study.ts';
import { jobsOf } from '../../src/tables/declaration.ts';

describe('the declarations', () => {
  const tables = gemSuite.tables({ profile: 'paper' });

  it('quote as many values as the paper prints', () => {
    // Rows × columns of each table, less the eight dashes of Tables 1 and 7.
    const counts = tables.map(({ id, cells }) => [
      id,
      cells.filter(({ paper }) => typeof paper === 'number').length,
    ]);
    expect(Object.fromEntries(counts)).toEqual({
      'gem-1': 14 * 8 - 8,
      'gem-2': 14 * 3,
      'gem-3': 10 * 6,
      'gem-7': 14 * 8 - 8,
      'gem-8': 7 * 6,
      'gem-9': 9 * 4,
      'gem-10': 3 * 7,
      'gem-11': 5 * 11,
      'gem-12': 3 * 5,
      'gem-13': 5 * 3,
    });
  });

  it.each(['cpu', 'paper'] as const)('measure every quoted cell in %s, but for CEDL+', (profile) => {
    const cells = gemSuite.tables({ profile }).flatMap((table) => table.cells);
    const skipped = cells.filter(
      ({ paper, measure }) => typeof paper === 'number' && typeof measure === 'string',
    );
    expect(new Set(skipped.map(({ row }) => row))).toEqual(new Set(['CEDL+']));
  });

  it("give the paper profile Table 6's settings and the paper's five seeds", () => {
    const runs = tables.flatMap(jobsOf).map(({ run }) => run);
    const cifar = runs.filter(({ method, dataset }) => method === 'GEM-FI' && dataset === 'cifar-10');
    expect(new Set(cifar.map(({ seed }) => seed))).toEqual(new Set([0, 1, 2, 3, 42]));
    expect(cifar[0].settings).toMatchObject({
      network: { form: 'resnet-18', width: 64, spectralNorm: true, dropout: 0.1 },
      training: { epochs: 100, batchSize: 128, learningRate: 1e-3, schedule: 'cosine' },
      model: { options: { lossWeights: { kl: 1e-4, fisher: 0.1 }, density: { standardize: false } } },
    });
  });

  it('test spectral normalisation only where the backbone trains', () => {
    const claims = gemSuite
      .tables({ profile: 'cpu' })
      .flatMap(({ id, claims = [] }) =>
        claims.flatMap(({ statement, untested }) => (/spectral/i.test(statement) ? [[id, !untested]] : [])),
      );
    expect(claims).toEqual([
      ['gem-3', false],
      ['gem-3', false],
      ['gem-cifar', true],
    ]);
  });

  it("turn a row of Table 3 into that row's switches", () => {
    const { model, spectralNorm } = findMethod('CORE + MIX + FI-Mod + UNC', 'cifar', PROTOCOLS.quick.cifar);
    expect(spectralNorm).toBe(false);
    expect(model.options).toEqual({
      ...PROTOCOLS.quick.cifar.gem,
      ...{ spectralNorm: false, gate: true, heads: 3, fisherRegularization: false },
      ...{ fisherModulation: true, energyLoss: false, entropyLoss: true },
    });
  });
});

describe('detection figures', () => {
  it('name their positive class', () => {
    // By hand. In order of trust the rows are ID, OOD, ID, ID: the precisions at the ID rows are 1, 2/3 and 3/4.
    const answers = { test: { uncertainty: { s: [0, 2, 3] } }, far: { uncertainty: { s: [1] } } };
    const metrics = detectionMetrics(answers, false);
    expectClose(metrics['far/s/aupr'], (100 * (1 + 2 / 3 + 3 / 4)) / 3);
    expectClose([metrics['far/s/auprOut'], metrics['far/s/auroc']], [100 / 3, 100 / 3]);
    expect(detectionMetrics(answers, true)['far/s/aupr']).toBe(100);
  });

  it('are thinned for charts, with their ends kept', () => {
    const scores = Array.from({ length: 1000 }, (_, i) => i);
    const curve = summarizeCurve(scores, scores.slice(0, 500));
    expect(curve.length).toBeLessThanOrEqual(82);
    expect([curve[0], curve.at(-1)]).toEqual([
      [0, 0.001, 1],
      [1, 1, 0.6667],
    ]);
    const { shares } = summarizeScores({ low: [0, 0], high: [3] });
    expect([shares.low[0], shares.high.at(-1)]).toEqual([1, 1]);
  });
});

describe('a tiny study', () => {
  const { cifar } = PROTOCOLS.quick;
  const ood = Object.entries(cifar.data.ood).map(([name, source]) => [name, { ...source, perClass: 4 }]);
  const tiny = {
    ...cifar,
    data: { ...cifar.data, size: 8, trainPerClass: 40, testPerClass: 8, ood: Object.fromEntries(ood) },
    network: { ...cifar.network, width: 4 },
    training: { ...cifar.training, epochs: 3, batchSize: 36 },
    shift: { severities: [1, 5], rows: 2 },
    supportRows: 16,
  };
  // The moons and the timing have sizes of their own, which the protocol does not set.
  const least = { 'gem-moons': { epochs: 1 }, 'gem-timing': { rounds: 1, shape: [10, 8, 8, 1] } };
  function tables(options) {
    const declared = gemTables(new Study(options, { cifar: tiny }));
    for (const { run } of declared.flatMap(jobsOf)) Object.assign(run.settings, least[run.experiment]);
    return declared;
  }
  const suite = { ...gemSuite, tables };
  let outDir: string;
  const read = (path: string) => readFile(join(outDir, path), 'utf8');

  beforeAll(async () => {
    outDir = await mkdtemp(join(tmpdir(), 'uq-gem-'));
    const options = { profile: 'quick', seeds: [0], backend: 'wasm', log: { write() {} }, outDir } as const;
    expect((await runSuites([suite], { ...options, dataDir: undefined })).failed).toBe(0);
  });
  afterAll(() => rm(outDir, { recursive: true }));

  it('measures every cell that it runs, in all ten tables', async () => {
    for (const { id, cells: declared } of suite.tables({ profile: 'quick' })) {
      const { cells } = JSON.parse(await read(`tables/${id}.json`));
      const measured = cells.map((cell) => cell.measured !== null);
      expect(measured, id).toEqual(declared.map(({ measure }) => typeof measure !== 'string'));
      expect(measured, id).toContain(true);
    }
  });

  it('learns, and with our defaults tells inverted images from familiar ones', async () => {
    const { cells } = JSON.parse(await read('tables/gem-11.json'));
    const value = (name: string) =>
      cells.find(({ row, column }) => row.includes('inverted') && column === name).measured.mean;
    // Chance is 17 and 50.
    expect(value('Accuracy')).toBeGreaterThan(40);
    const files = await readdir(join(outDir, 'runs'));
    const records = await Promise.all(files.map(async (file) => JSON.parse(await read(`runs/${file}`))));
    const { metrics } = records.find(({ run }) => run.method === 'GEM-FI, our defaults');
    expect(metrics['tiny/vacuity/auroc']).toBeGreaterThan(75);
  });

  it('draws every chart that has runs', async () => {
    expect((await read('report.html')).match(/<figure/g)).toHaveLength(10);
  });
});
