import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { readLossWeights } from '../../../osdg-nl/src/erelifm/options.ts';
import { runSuites } from '../../src/benchmark/run-suites.ts';
import { erelifmSuite } from '../../src/suites/erelifm/index.ts';
import { smallScale } from '../../src/suites/erelifm/protocol/scales.ts';
import { setupsOf } from '../../src/suites/erelifm/protocol/setups.ts';
import { loadTask } from '../../src/suites/erelifm/runs/task-data.ts';
import { planRow, taskRun } from '../../src/suites/erelifm/tables/cells.ts';
import { confidenceChart, residualChart } from '../../src/suites/erelifm/tables/charts.ts';
import { domainTable } from '../../src/suites/erelifm/tables/comparisons.ts';
import { ablationTable, partitionTable } from '../../src/suites/erelifm/tables/studies.ts';
import { jobsOf } from '../../src/tables/declaration.ts';

// Ten images of each class in each of the sample's four domains, which take its rows in turn.
vi.mock('../../src/data/sets/catalog.ts', async (original) => {
  const catalog = await original<typeof import('../../src/data/sets/catalog.ts')>();
  const few = await catalog.loadImages('fashion-sample', 'train', undefined, { perClass: 40 });
  const byClass = [...few.labels.keys()].sort((a, b) => few.labels[a] - few.labels[b]);
  const { pickLabelledImages } = await import('../../src/data/images/batches.ts');
  return { ...catalog, loadImages: async () => pickLabelledImages(few, byClass) };
});

const quick = setupsOf({ profile: 'quick' });
const cellOf = (table, row: string, column: string) =>
  table.cells.find((cell) => cell.row === row && cell.column === column);

describe('the declarations', () => {
  const [cpu, paper] = (['cpu', 'paper'] as const).map((profile) => erelifmSuite.tables({ profile }));

  it('are Tables 1 to 22', () => {
    expect(paper.map(({ id }) => id)).toEqual(Array.from({ length: 22 }, (_, i) => `erelifm-${i + 1}`));
  });

  it.each([
    [1, 'EReLiFM', 'Avg: OSCR', 61.9],
    [3, 'PLM', 'Sketch: H-score', null],
    [3, 'PLM', 'Sketch: OSCR', 11.74],
    [6, 'HyProMeta', '50% asym: Acc', 65.26],
    [7, 'w/ DirectFM', 'syn: OSCR', 37.08],
    [19, 'EReLiFM', 'PACS, Art held out: 50% sym', 92.25],
    [20, 'DiT-L', 'Digits-DG (mnist): H-score', 22.96],
    [22, 'Final OSCR', '80% sym', 47.16],
  ])('quote Table %i at %s, %s', (table, row, column, value) => {
    expect(cellOf(paper[table - 1], row, column).paper).toBe(value);
  });

  it('run every row but ODGNet and the spreads in the paper profile', () => {
    const idle = paper.flatMap(({ cells }) => cells.filter(({ measure }) => typeof measure === 'string'));
    expect(new Set(idle.map(({ row }) => row))).toEqual(
      new Set(['ODGNet', 'HyProMeta (var)', 'EReLiFM (var)']),
    );
  });

  it("put a corrected baseline's revision in its own runs alone", () => {
    const revised = jobsOf(cpu[12]).filter(({ run }) => run.settings.revision !== undefined);
    expect(new Set(revised.map(({ run }) => run.method))).toEqual(new Set(['tcl', 'hyprometa']));
  });

  it('lengthen the warm-up of four baselines, on the digits of the cpu profile alone', () => {
    const longer = (table) => jobsOf(table).filter(({ run }) => run.settings.warmup !== undefined);
    expect(new Set(longer(cpu[12]).map(({ run }) => run.method))).toEqual(
      new Set(['tcl', 'npn', 'badlabel', 'plm']),
    );
    expect([cpu[1], paper[12]].flatMap(longer)).toEqual([]);
  });

  it('judge the printed form, with our defaults and no inner step as further rows', () => {
    const settingsOf = (row) => cellOf(cpu[22], row, '50% asym, mnist: OSCR').measure.jobs[0].run.settings;
    expect(settingsOf('EReLiFM')).toMatchObject({
      training: { steps: 10_000 },
      recording: { rule: 'mixture', distance: 'cosine', withholdAfter: 1 },
      weights: { pseudoLabel: 1, givenLabel: 1 },
    });
    expect(settingsOf('w/o L_CE in meta-test').weights).toMatchObject({ pseudoLabel: 1, givenLabel: 0 });
    expect(settingsOf('w/o inner step')).toEqual({ ...settingsOf('EReLiFM'), innerRate: 0 });
    expect(settingsOf('EReLiFM, our defaults').weights).toEqual({ ...readLossWeights(), clean: undefined });
  });

  it('measure each baseline and each ablation in the cpu profile', () => {
    const idle = [cpu[12], cpu[6]].flatMap(({ cells }) =>
      cells.filter(({ column, measure }) => column === 'mnist: OSCR' && typeof measure === 'string'),
    );
    expect(idle.map(({ row }) => row)).toEqual(['ODGNet']);
    const methods = new Set(jobsOf(cpu[12]).map(({ run }) => run.method));
    expect(methods.size).toBe(13 + 4);
  });
});

describe('tiny runs on the bundled sample', () => {
  const small = smallScale({ size: 16, width: 4, steps: 2 });
  const flow = {
    ...small.flow,
    pooling: 4,
    training: { ...small.flow.training, steps: 1 },
    eulerSteps: 1,
    bank: 1,
  };
  const scale = {
    ...small,

    flow,
    recording: { ...small.recording, epochs: 1 },
  };
  const rows = [
    'EReLiFM',
    'Plain training',
    'Clean set only',
    'SWAD',
    'NPN',
    'MEDIC-bcls',
    'w/ DirectFM',
    'w/ mixup (replace DC-CRFM)',
  ];
  const digits = {
    ...quick.digits,
    scale,
    seeds: (row, noise) => ([...rows, 'UTS-ELC'].includes(row) && noise === '50% sym' ? [0] : 'Left out.'),
  };
  const setting = { setup: digits, heading: digits.only.heading, noise: '50% sym' } as const;
  // As in the paper profile: every domain is held out in turn, and their mean is judged.
  const whole = {
    ...digits,
    only: undefined,
    targets: { First: 0, Second: 'noisy' },
    seeds: (row) => (row === 'EReLiFM' ? [0] : 'Left out.'),
  };
  let outDir: string;
  const read = async (table: number) =>
    JSON.parse(await readFile(join(outDir, 'tables', `erelifm-${table}.json`), 'utf8'));

  beforeAll(async () => {
    outDir = await mkdtemp(join(tmpdir(), 'uq-erelifm-'));
    const tables = () => [
      { ...domainTable(13, digits, '50% sym'), charts: [confidenceChart(setting), residualChart(setting)] },
      ablationTable(digits),
      partitionTable({ ...quick, digits }),
      domainTable(12, whole, '20% sym'),
    ];
    const options = {
      profile: 'quick',
      backend: 'wasm',
      dataDir: undefined,
      outDir,
      log: { write: () => true },
    };
    expect((await runSuites([{ ...erelifmSuite, tables }], options)).failed).toBe(0);
  });
  afterAll(() => rm(outDir, { recursive: true }));

  it('make half of the source labels wrong, and keep the target and unknown classes out of training', async () => {
    const { train, test, sources } = await loadTask(taskRun(setting, 0), undefined);
    expect(sources).toEqual(['rotated', 'noisy', 'shrunk']);
    expect([train.rows.length, test.rows.length]).toEqual([3 * 6 * 8, 10 * 10]);
    expect(train.given.filter((label, row) => label !== train.labels[row])).toHaveLength(72);
    expect(train.rows.filter((row) => test.rows.includes(row))).toEqual([]);
  });

  it("spread a digit's asymmetric noise over the other classes", async () => {
    const run = taskRun({ ...setting, noise: '50% asym' }, 0);
    const { train } = await loadTask(run, undefined);
    const wrong = train.given.flatMap((label, row) =>
      label === train.labels[row] ? [] : [[train.labels[row], label]],
    );
    expect(wrong).toHaveLength(72);
    expect(new Set(wrong.map(String)).size).toBeGreaterThan(20);
  });

  it('measure the rows that ran, with an OSCR of at most the accuracy', async () => {
    const cells = [...(await read(13)).cells, ...(await read(7)).cells];
    expect(new Set(cells.filter(({ measured }) => measured).map(({ row }) => row))).toEqual(new Set(rows));
    for (const row of rows) {
      const [oscr, accuracy] = ['OSCR', 'Acc'].map(
        (name) => cellOf({ cells }, row, `${setting.heading}: ${name}`).measured.mean,
      );
      expect(oscr).toBeLessThanOrEqual(accuracy);
    }
  });

  it("give the flow its share of the work as its share of a run's progress", async () => {
    const [{ run, experiment }] = planRow('EReLiFM', setting);
    const phases = [];
    await experiment.execute(run, {
      outputOf: () => ({ details: { suspect: '01'.repeat(72) } }),
      async training(options, phase) {
        phases.push(phase);
        return options;
      },
    });
    // The flow has one batch of 64 and a bank of 42. The classifier has two steps of four batches of 48.
    const share = expect.closeTo(106 / (106 + 384), 9);
    expect(phases).toEqual([
      { from: 0, to: share },
      { from: share, to: 1 },
    ]);
  });

  it('average over the held-out domains within a seed', async () => {
    const table = await read(12);
    const [first, second, mean] = ['First', 'Second', 'Avg'].map(
      (name) => cellOf(table, 'EReLiFM', `${name}: OSCR`).measured,
    );
    expect(first.mean).not.toBe(second.mean);
    const value = expect.closeTo((first.mean + second.mean) / 2);
    expect(mean).toEqual({ mean: value, std: 0, runs: 1, values: [value], seeds: [0] });
  });

  it('draw the three charts, and that of the findings', async () => {
    expect((await readFile(join(outDir, 'report.html'), 'utf8')).match(/<figure/g)).toHaveLength(4);
  });
});
