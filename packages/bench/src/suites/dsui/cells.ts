import { tTest } from '@uq/tensor-utils/metrics';
import type { CellDeclaration, Measure } from '../../tables/declaration.ts';
import { readCell } from '../../tables/fill-table.ts';
import { measureOf } from '../shared/cells.ts';
import { trainingJobs } from './experiment.ts';
import type { QuotedRow } from './paper.ts';
import type { Protocol } from './protocols.ts';
import type { Method, Setup, Variant } from './settings.ts';

/** A way to score, as a row of a table: what is trained, and which of its readouts is read. */
export interface Row {
  name: string;
  method: Method;
  readout: 'own' | 'dropout' | 'mixture' | 'density';
  variant?: Variant;
}

/** The form that is judged: the loss of the authors' code, with the mixture's probabilities as in the paper's Figure 2. */
export const DS_UI: Row = { name: 'DS-UI', method: 'ds-ui-code', readout: 'mixture' };
export const PRINTED: Row = { ...DS_UI, name: 'DS-UI, as printed', method: 'ds-ui' };
export const OUR_DEFAULT: Row = { name: 'DS-UI, our default', method: 'ds-ui-default', readout: 'own' };
export const DENSITY: Row = { ...OUR_DEFAULT, name: 'DS-UI, our density', readout: 'density' };
const PLAIN: Row = { name: 'Baseline', method: 'softmax', readout: 'own' };

/** The methods that DS-UI is compared with. */
export const BASELINES: Row[] = [
  PLAIN,
  { name: 'MC dropout', method: 'softmax', readout: 'dropout' },
  { name: 'DPN', method: 'dpn', readout: 'own' },
  { name: 'RKL', method: 'rkl', readout: 'own' },
  { name: 'SDE-Net', method: 'sde-net', readout: 'own' },
];

/** DS-UI, and two rows of ours. */
export const FORMS: Row[] = [
  DS_UI,
  { ...DS_UI, name: 'DS-UI, by its classifier', readout: 'own' },
  OUR_DEFAULT,
];

/** A column: one metric, without its readout, on one setup. Where there is no setup, nothing is run. */
export interface Column {
  name: string;
  setup: Setup | undefined;
  metric: string;
  /** Its place in the paper's rows, if it has one. */
  quoted?: number;
}

/** The heading and the metric of a task's AUROC and AUPR, by Max.P. and by Ent. */
export function areasOf(task: string): [heading: string, metric: string][] {
  return ['AUROC', 'AUPR'].flatMap((area) => [
    [`${area} (%): Max.P.`, `${task}/maxProbability/${area.toLowerCase()}`],
    [`${area} (%): Ent.`, `${task}/entropy/${area.toLowerCase()}`],
  ]);
}

/** Those four as columns, after a `prefix`. They are the paper's columns from `firstQuoted` on. */
export function detectionColumns(setup: Setup | undefined, task: string, prefix = '', firstQuoted?: number) {
  const place = (i: number) => (firstQuoted === undefined ? undefined : firstQuoted + i);
  return areasOf(task).map(([name, metric], i) => ({ name: prefix + name, setup, metric, quoted: place(i) }));
}

/** A detection task on a setup: a place on a figure's x axis, or a column. */
export type Case = { name: string; setup: Setup; task: string };

/** The AUROC by Max.P. of each case, after a `prefix`. */
export function aurocColumns(prefix: string, cases: Case[]): Column[] {
  return cases.map(({ name, setup, task }) => ({ ...detectionColumns(setup, task)[0], name: prefix + name }));
}

/** A row's runs on a setup, or why it has none. */
export function planRow({ leavesOut }: Protocol, row: Row, setup: Setup | undefined) {
  if (!setup) return 'It needs the paper profile.';
  if (leavesOut?.rows.test(row.name)) return leavesOut.reason;
  if (row.method === 'sde-net' && setup.backbone === 'vgg16')
    return 'SDE-Net is a residual network of its own, and is listed under ResNet18.';
  return trainingJobs(setup, row.method, row.variant);
}

/** Our mark, by Student's unpaired t-test at 5% as in the paper, and then the paper's. */
function significance(own: Measure, reference: Measure, paperMark?: string): CellDeclaration['note'] {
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

/** A cell for each row and column. `quoted` is what the paper prints, by the rows' names. */
export function gridCells(
  protocol: Protocol,
  rows: readonly Row[],
  columns: readonly Column[],
  quoted: Record<string, QuotedRow | undefined> = {},
): CellDeclaration[] {
  return columns.flatMap(({ name, setup, metric, quoted: place = -1 }) =>
    rows.map((row) => {
      const measure = (of: Row, read: string) =>
        measureOf(planRow(protocol, of, setup), `${of.readout}/${read}`);
      const [values, marks] = quoted[row.name] ?? [[]];
      const cell = { row: row.name, column: name, paper: values[place], measure: measure(row, metric) };
      if (row.method.startsWith('ds-ui')) return cell;
      const baseline = { accuracy: measure(row, 'accuracy'), plain: measure(PLAIN, 'accuracy') };
      return { ...cell, baseline, note: significance(cell.measure, measure(DS_UI, metric), marks?.[place]) };
    }),
  );
}
