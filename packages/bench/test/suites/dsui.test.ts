import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runSuites } from '../../src/benchmark/run-suites.ts';
import { BASELINES, gridCells } from '../../src/suites/dsui/cells.ts';
import { dsuiSuite, dsuiTables } from '../../src/suites/dsui/index.ts';
import { oodPairs, protocolFor } from '../../src/suites/dsui/protocols.ts';
import { jobsOf } from '../../src/tables/declaration.ts';

const cellOf = ({ cells }, row: string, column: string) =>
  cells.find((cell) => cell.row === row && cell.column === column);

describe('the DS-UI declarations', () => {
  it.each(['quick', 'cpu', 'paper'])('quote every mean that the paper prints, in %s', (profile) => {
    const tables = dsuiSuite.tables({ profile });
    // Counted and read off the paper's Tables 1 to 4.
    expect(tables.slice(0, 4).map(({ cells }) => cells.filter(({ paper }) => paper).length)).toEqual([
      40, 41, 38, 24,
    ]);
    expect(cellOf(tables[0], 'K = 4', 'AUPR (%): Max.P.').paper).toBe(49.76);
    expect(cellOf(tables[1], 'SDE-Net', 'CIFAR-100: ResNet18').paper).toBe(52.52);
    expect(cellOf(tables[2], 'RKL', 'TIM (20 + 180 classes), AUPR (%): Ent.').paper).toBe(93.97);
    expect(cellOf(tables[2], 'GDOSR', 'CIFAR-10 (6 + 4 classes), AUROC (%): Max.P.').paper).toBe(80.7);
    expect(cellOf(tables[3], 'DS-UI', 'AUROC (%): Ent.').paper).toBe(97.5);
  });

  it.each(['quick', 'cpu', 'paper'])('run the open-set methods on images, in %s', (profile) => {
    const { cells } = dsuiSuite.tables({ profile })[2];
    for (const name of ['G-OpenMax', 'C2AE', 'GDOSR']) {
      const [{ run }] = cells.find(({ row }) => row === name).measure.jobs;
      expect([run.method, run.settings.data.frozen]).toEqual([name.toLowerCase(), undefined]);
    }
  });

  it("judge each claim against other methods on a whole network, by the authors' code", () => {
    const tables = dsuiSuite.tables({ profile: 'cpu' });
    const whole = tables.pop();
    const statements = tables.flatMap(({ claims }) => claims.map(({ statement }) => statement));
    const claims = whole.claims.filter(({ own }) => !own);
    expect(statements).toEqual(expect.arrayContaining(claims.map(({ statement }) => statement)));
    expect(new Set(claims.flatMap(({ comparisons }) => comparisons.map(({ higher }) => higher[0])))).toEqual(
      new Set(['DS-UI']),
    );
    const attacked = whole.cells.filter(({ column }) => column.startsWith('FGSM'));
    expect(attacked.map(({ measure }) => measure.jobs[0].run.settings.figures)).not.toContain(undefined);
    const { jobs } = cellOf(whole, 'DS-UI', 'Accuracy (%)').measure;
    expect(jobs.map(({ run }) => [run.method, run.seed, run.settings.data.frozen])).toEqual(
      [0, 1, 2].map((seed) => ['ds-ui-code', seed, undefined]),
    );
  });

  it("follow the paper's protocol in its profile, and train each model once", () => {
    const runs = dsuiSuite
      .tables({ profile: 'paper' })
      .flatMap(jobsOf)
      .map(({ run }) => run);
    const distinct = [...new Map(runs.map((run) => [JSON.stringify(run), run])).values()];
    const schedules = distinct.map(
      ({ dataset, settings: { training } }) => `${dataset} ${training.epochs} ${training.cycle}`,
    );
    expect(new Set(schedules)).toEqual(
      new Set(['cifar-10 100 70', 'cifar-100 100 70', 'svhn 40 30', 'tiny-imagenet 120 80']),
    );
    // For each of 5 seeds: 4 sets × (4 on VGG16 + 5 on ResNet18), 9 more ablations, and 2 splits × 7 methods.
    expect(distinct).toHaveLength(5 * (36 + 9 + 14));
    expect(oodPairs(protocolFor({ profile: 'paper' }))).toHaveLength(10);
  });

  it("mark a difference by Student's test, and give the paper's mark beside it", () => {
    const protocol = protocolFor({ profile: 'quick' });
    const rows = BASELINES.filter(({ name }) => name === 'RKL');
    const columns = [{ name: 'a', setup: protocol.noise, metric: 'accuracy', quoted: 0 }];
    const [{ note }] = gridCells(protocol, rows, columns, { RKL: [[1], '×'] });
    const noteFor = (rkl: number[]) => {
      const lookUp = ({ run }) => ({
        metrics: { 'own/accuracy': rkl[run.seed], 'mixture/accuracy': [10, 10.1][run.seed] },
      });
      return note({ lookUp, outputs: (jobs) => jobs.map(lookUp) });
    };
    // With 2 degrees of freedom the critical t is 4.30. These have t = −5.1, which Welch's test would pass over, and 3.9.
    expect(noteFor([7, 8])).toBe('✓ Significantly below DS-UI. The paper marks it ×.');
    expect(noteFor([11.5, 12.5])).toBe('× Not significantly different from DS-UI. The paper marks it ×.');
  });
});

describe('a tiny run of every method', () => {
  let outDir: string;
  beforeAll(async () => {
    outDir = await mkdtemp(join(tmpdir(), 'uq-dsui-'));
  });
  afterAll(() => rm(outDir, { recursive: true }));

  it('fills the tables and draws the five figures', async () => {
    const protocol = protocolFor({ profile: 'quick', seeds: [0] });
    protocol.leavesOut = {
      rows: /K = [124]|Reg|no negative|neither|K = 8, our/,
      reason: 'Left out.',
    };
    for (const setup of [protocol.featured, ...protocol.splits]) {
      const { data, network, training, figures } = setup.settings;
      Object.assign(data, { size: 8, trainPerClass: 4, testPerClass: 2 });
      for (const source of Object.values(data.ood))
        source['dataset' in source ? 'perClass' : 'uniformNoise'] = 2;
      Object.assign(network, { width: 2, hidden: 8 });
      Object.assign(training, { epochs: 1, cycle: 0.9 });
      Object.assign(figures ?? {}, { attackRows: 4, plotRows: 12 });
      setup.settings.passes = 2;
    }
    protocol.featured.backbone = 'resnet18';
    protocol.ablation = { ...protocol.featured, backbone: 'vgg16' };
    const suite = { ...dsuiSuite, tables: () => dsuiTables(protocol) };
    const { report, failed } = await runSuites([suite], {
      profile: 'quick',
      outDir,
      backend: 'wasm',
      log: { write() {} },
    });
    expect(failed).toBe(0);
    const noise = JSON.parse(await readFile(join(outDir, 'tables', 'dsui-4.json'), 'utf8'));
    expect(noise.cells.filter(({ measured }) => measured === null)).toEqual([]);
    const page = await readFile(report, 'utf8');
    const figures = [...page.matchAll(/<figcaption><b>[^<]*Figure (\d)/g)].map(([, number]) => number);
    expect(figures).toEqual([...'34576']);
  });
});
