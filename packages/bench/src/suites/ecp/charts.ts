import { BY_NAME, REFERENCE_LINE } from '@uq/report';
import type { ChartDeclaration } from '../../tables/declaration.ts';
import type { Table } from '../../tables/table.ts';
import { numberAxis, panelsSpec, runsChart } from '../shared/charts.ts';
import type { Study } from './sources.ts';
import { METHODS, splitJobs } from './split-experiment.ts';

const LOG_SCALE = { type: 'log', nice: false, padding: 10 } as const;
const SIZE_AXIS = { ...numberAxis('meanSize', 'Mean set size (log scale)'), scale: LOG_SCALE };
const LINE = { type: 'line', point: true } as const;

/** A point for each measured and each quoted value, in the columns whose method `pattern` captures. */
function sizePoints({ cells }: Table, pattern: RegExp) {
  return cells.flatMap(({ row, column, measured, paper }) => {
    const name = pattern.exec(column)?.[1];
    return Object.entries({ Measured: measured?.mean, 'Quoted from the paper': paper }).flatMap(
      ([panel, meanSize]) => (name && meanSize ? [{ row, name, panel, meanSize }] : []),
    );
  });
}

/** Each model's set sizes, ours beside the paper's. */
export function sizeChart({ name }: Study): ChartDeclaration {
  const y = { ...BY_NAME, field: 'row', axis: { grid: true } };
  const mark = { type: 'point', filled: true, size: 70 } as const;
  const encoding = { x: SIZE_AXIS, y, color: BY_NAME, shape: BY_NAME };
  return {
    title: 'Set size by method',
    caption: `Smaller is better. The paper's models are on ${name}, with 1,000 classes.`,
    spec: (_, table) => panelsSpec(sizePoints(table, /^Size: (.+)$/), { mark, encoding }, ['y']),
  };
}

/** The paper's Figure 3. */
export function difficultyChart({ featured }: Study): ChartDeclaration {
  const x = { ...BY_NAME, field: 'row', title: "The true label's rank", axis: { labelAngle: 0 } };
  const panel = { width: 400, mark: LINE, encoding: { x, y: SIZE_AXIS, color: BY_NAME } };
  return {
    title: "Set size by difficulty (the paper's Figure 3)",
    caption: `Measured on: ${featured.row}. Quoted: ResNet152 on ImageNet-Val.`,
    spec: (_, table) => panelsSpec(sizePoints(table, /^(.+): Size$/), panel),
  };
}

/** The paper's Figure 2. */
export function levelChart(study: Study): ChartDeclaration {
  const title = "Size and coverage by error level (the paper's Figure 2)";
  const caption = `Measured on: ${study.featured.row}. The dashed line is the target.`;
  const series = Object.entries(METHODS).flatMap(([name, variant]) =>
    [0.1, 0.05, 0.01].map((alpha) => ({
      name,
      alpha,
      jobs: splitJobs(study.featured, variant, { ...study, alpha }),
    })),
  );
  const x = numberAxis('target', 'Target coverage, 1 − δ');
  const means = (y: object) => ({
    mark: LINE,
    encoding: { x, y: { ...y, aggregate: 'mean' as const }, color: BY_NAME },
  });
  const target = { mark: REFERENCE_LINE, encoding: { x, y: numberAxis('target', 'Coverage') } };
  return runsChart(title, caption, series, (runs) => ({
    data: { values: runs.map(({ name, alpha, metrics }) => ({ ...metrics, name, target: 1 - alpha })) },
    hconcat: [means(SIZE_AXIS), { layer: [means(numberAxis('coverage', 'Coverage')), target] }],
  }));
}
