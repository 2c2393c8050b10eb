import { tTest } from '@uq/tensor-utils/metrics';
import type { CellDeclaration } from '../../tables/declaration.ts';
import { readCell } from '../../tables/fill-table.ts';
import type { Measure } from '../shared/planned.ts';
import { trainingJobs } from './experiment.ts';
import type { QuotedRow } from './paper.ts';
import type { Protocol } from './protocols.ts';
import type { Method, Setup, Variant } from './settings.ts';

/** A way to score: what is trained, and which of its readouts is read. */
export interface Estimator {
  method: Method;
  readout: 'own' | 'dropout' | 'mixture';
  variant?: Variant;
}

/** The paper's methods. */
export const ESTIMATORS = {
  Baseline: { method: 'softmax', readout: 'own' },
  'MC dropout': { method: 'softmax', readout: 'dropout' },
  DPN: { method: 'dpn', readout: 'own' },
  RKL: { method: 'rkl', readout: 'own' },
  'SDE-Net': { method: 'sde-net', readout: 'own' },
  'DS-UI': { method: 'ds-ui', readout: 'own' },
} as const satisfies Record<string, Estimator>;

/** The methods that DS-UI is compared with. */
export const BASELINES = Object.keys(ESTIMATORS).filter((name) => name !== 'DS-UI');

/** A column: one metric, without its readout, on one setup. Where there is no setup, nothing is run. */
export interface Column {
  name: string;
  setup: Setup | undefined;
  metric: string;
  /** Its place in the paper's rows, if it has one. */
  quoted?: number;
}

/** A row: how it is measured, or why it is not, and what the paper prints in it. */
export interface Row {
  name: string;
  estimator: Estimator | string;
  quoted?: QuotedRow;
}

const SCORES = { 'Max.P.': 'maxProbability', 'Ent.': 'entropy', Density: 'density' } as const;
const AREAS = { 'AUROC (%)': 'auroc', 'AUPR (%)': 'aupr', 'AUPR, ID positive (%)': 'auprId' } as const;

/** One area of one task, by each of some scores. */
export function areaColumns(
  setup: Setup | undefined,
  task: string,
  area: keyof typeof AREAS,
  scores: readonly (keyof typeof SCORES)[],
): Column[] {
  return scores.map((score) => ({
    name: `${area}: ${score}`,
    setup,
    metric: `${task}/${SCORES[score]}/${AREAS[area]}`,
  }));
}

/** AUROC and AUPR by Max.P. and Ent., which are the paper's columns from `firstQuoted` on, and by our Density if asked. */
export function detectionColumns(
  setup: Setup | undefined,
  task: string,
  { firstQuoted, density }: { firstQuoted?: number; density?: boolean } = {},
): Column[] {
  return (['AUROC (%)', 'AUPR (%)'] as const).flatMap((area, a) => {
    const printed = areaColumns(setup, task, area, ['Max.P.', 'Ent.']);
    if (firstQuoted !== undefined)
      for (const [s, column] of printed.entries()) column.quoted = firstQuoted + 2 * a + s;
    return [...printed, ...areaColumns(setup, task, area, density ? ['Density'] : [])];
  });
}

/** How a metric is measured for an estimator, or why it is not. */
export function measure(
  { leavesOut }: Protocol,
  estimator: Estimator | string,
  { setup, metric }: Omit<Column, 'name'>,
): Measure {
  if (typeof estimator === 'string') return estimator;
  const { method, readout, variant } = estimator;
  if (!setup || leavesOut?.methods.includes(method))
    return leavesOut?.reason ?? 'This profile leaves it out.';
  if (method === 'sde-net' && !['resnet18', 'frozen'].includes(setup.backbone))
    return 'SDE-Net is a residual network of its own, and is listed under ResNet18.';
  return { jobs: trainingJobs(setup, method, variant), metric: `${readout}/${metric}` };
}

/** Our mark, by Student's unpaired t-test at 5% as in the paper, and then the paper's. */
function significance(
  own: Measure,
  reference: Measure,
  paperMark: string | undefined,
): CellDeclaration['note'] {
  return (results) => {
    const [values, references] = [own, reference].map((cell) => readCell(cell, results).values);
    if (values.length < 2 || references.length < 2) return undefined;
    const { statistic, pValue } = tTest(values, references, { equalVariance: true });
    const ours =
      pValue < 0.05
        ? `✓ Significantly ${statistic < 0 ? 'below' : 'above'} DS-UI.`
        : '× Not significantly different from DS-UI.';
    return paperMark?.trim() ? `${ours} The paper marks it ${paperMark}.` : ours;
  };
}

/** A cell for each row and column. Only DS-UI has a density, and a row that is not run has only its quoted cells. */
export function gridCells(
  protocol: Protocol,
  rows: readonly Row[],
  columns: readonly Column[],
): CellDeclaration[] {
  return columns.flatMap((column) =>
    rows.flatMap(({ name, estimator, quoted }) => {
      const [values, marks] = quoted ?? [[]];
      const paper = values[column.quoted ?? -1];
      const isDsUi = typeof estimator !== 'string' && estimator.method === 'ds-ui';
      if (typeof estimator === 'string' && typeof paper !== 'number') return [];
      if (!isDsUi && column.metric.includes('/density/')) return [];
      const own = measure(protocol, estimator, column);
      const note = isDsUi
        ? undefined
        : significance(own, measure(protocol, ESTIMATORS['DS-UI'], column), marks?.[column.quoted ?? -1]);
      return [{ row: name, column: column.name, paper, measure: own, note }];
    }),
  );
}

/** A row for each of the paper's methods, with what a table prints in it. */
export function methodRows(quoted: Record<string, QuotedRow | undefined> = {}): Row[] {
  return Object.entries(ESTIMATORS).map(([name, estimator]) => ({ name, estimator, quoted: quoted[name] }));
}
