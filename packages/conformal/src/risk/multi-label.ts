import {
  checkAreLogits,
  checkKeys,
  checkOnePerRow,
  classFinder,
  describeValue,
  isProbability,
  type Label,
  type ModelOutputs,
  type OutputFormat,
  type Outputs,
  readOutputs,
  UqError,
} from '@uq/tensor-utils';
import { checkEnoughRows, checkShare, readLevel } from '../guarantee/level.ts';
import {
  AS_PROBABILITIES,
  type ClassName,
  checkHasRows,
  formatOf,
  type NamedOutputs,
  nameSet,
  readNamedOutputs,
} from '../input/outputs.ts';
import { readFlag, restore, restoreFormat, restoreNumber, type Stored, store } from '../storage/stored.ts';

/** For each row, the list of its true classes: indices or names. A row may have none. */
export type LabelLists = readonly (readonly Label[])[];

/** How to calibrate multi-label sets. */
export interface MultiLabelOptions<Name extends Label = Label> {
  /** The share of a row's true classes that its set may miss, on average. Default 0.1. */
  readonly alpha?: number;
  /** The name of each column. Sets then hold names, and labels may be names. */
  readonly classes?: readonly Name[];
  /**
   * Makes alpha hold among the rows that have a true class. Otherwise rows with none count as missing none, so where
   * they are the most, even empty sets can meet alpha. Default false.
   */
  readonly labelledOnly?: boolean;
}

/** Sets for rows that have any number of true classes. */
export interface MultiLabelPredictor<Name extends Label = number> {
  /** The share of a row's true classes that its set may miss, on average. */
  readonly alpha: number;
  /** Whether alpha holds among the rows that have a true class, and not only over all rows. */
  readonly labelledOnly: boolean;
  /** The least logit or probability that enters a set. */
  readonly threshold: number;
  /** Each row's set, most likely class first. */
  predict(outputs: ModelOutputs): Name[][];
  /** How its sets do on labelled rows that calibration did not see. */
  evaluate(
    outputs: ModelOutputs,
    labels: LabelLists,
  ): {
    /** How many rows were evaluated. */
    rows: number;
    /** The mean share of a row's true classes that its set misses. A row with no true class counts as 0. */
    falseNegativeRate: number;
    /** How many rows have a true class. */
    labelledRows: number;
    /** The same mean over those rows alone. Null if there are none. */
    labelledFalseNegativeRate: number | null;
    /** The mean number of classes in a set. */
    meanSize: number;
  };
  /** Plain data for `JSON.stringify` and {@link loadMultiLabelPredictor}. */
  toJSON(): Stored;
}

/** A row of independent outputs: any logits, or probabilities with any sum. */
function checkedRow(outputs: Outputs, index: number): ArrayLike<number> {
  const row = outputs.row(index);
  for (let k = 0; k < row.length; k++) {
    const isNumber = !Number.isNaN(row[k]);
    if (isNumber && (outputs.kind === 'logits' || isProbability(row[k]))) continue;
    const fault = `${outputs.kind} row ${index}, column ${k} is ${row[k]}`;
    throw isNumber
      ? new UqError('INVALID_PROBABILITIES', `${fault}, not from 0 to 1. Are these logits?`)
      : new UqError('NON_FINITE', `${fault}. Repair or drop that row.`);
  }
  return row;
}

/** Whether they are logits, and some value shows it. */
function hasRawLogits({ kind, rows, row }: Outputs): boolean {
  for (let i = 0; i < rows && kind === 'logits'; i++)
    if (!Array.from(row(i)).every(isProbability)) return true;
  return false;
}

const countLabelled = (lists: readonly number[][]): number => lists.filter((list) => list.length > 0).length;

function readLabelLists(lists: LabelLists, outputs: Outputs): number[][] {
  const remedy = `List each row's true classes once, such as [[0, 3], [], [2]], and not as 0/1 flags.`;
  if (!Array.isArray(lists))
    throw new UqError('INVALID_INPUT', `labels is ${describeValue(lists)}. ${remedy}`);
  checkOnePerRow('labels', lists.length, outputs.rows);
  const find = classFinder(outputs);
  return Array.from(lists, (list, i) => {
    if (Array.isArray(list) && new Set(list).size === list.length) {
      return Array.from(list, (label) => find(label, i));
    }
    const fault = Array.isArray(list) ? 'has a class twice' : `is ${describeValue(list)}`;
    throw new UqError('INVALID_INPUT', `labels row ${i} ${fault}. ${remedy}`);
  });
}

/** @param raw - Whether calibration had raw logits, so that probabilities are a mistake. */
function fromThreshold<Name extends Label>(
  format: OutputFormat,
  rule: Pick<MultiLabelPredictor, 'alpha' | 'labelledOnly' | 'threshold'>,
  raw: boolean,
): MultiLabelPredictor<Name> {
  function setsOf(outputs: Outputs): number[][] {
    if (raw && !hasRawLogits(outputs))
      checkAreLogits({ rows: outputs.rows * outputs.columns, columns: 1 }, 'probabilities', AS_PROBABILITIES);
    return Array.from({ length: outputs.rows }, (_, i) => {
      const row = checkedRow(outputs, i);
      const set: number[] = [];
      for (let k = 0; k < row.length; k++) if (row[k] >= rule.threshold) set.push(k);
      return set.sort((a, b) => row[b] - row[a] || a - b);
    });
  }
  const flags = { labelledOnly: rule.labelledOnly || undefined, raw: raw || undefined };
  return Object.freeze<MultiLabelPredictor<Name>>({
    ...rule,
    predict: (input) => setsOf(readOutputs(input, format, false)).map((set) => nameSet(set, format)),
    evaluate(input, labels) {
      const outputs = readOutputs(input, format, false);
      checkHasRows(outputs);
      const { rows } = outputs;
      const truth = readLabelLists(labels, outputs);
      let [missed, size] = [0, 0];
      for (const [i, set] of setsOf(outputs).entries()) {
        const members = new Set(set);
        missed += truth[i].filter((k) => !members.has(k)).length / (truth[i].length || 1);
        size += set.length;
      }
      const labelledRows = countLabelled(truth);
      return {
        rows,
        falseNegativeRate: missed / rows,
        labelledRows,
        labelledFalseNegativeRate: labelledRows > 0 ? missed / labelledRows : null,
        meanSize: size / rows,
      };
    },
    toJSON: () => store('multi-label-predictor', { ...rule, ...flags }, format),
  });
}

/**
 * Conformal risk control (Angelopoulos et al., 2024) of the false-negative rate: on a new row, a set is expected to
 * miss at most a share alpha of the true classes. The threshold is the highest at which the calibration rows' shares
 * missed, plus 1 for the new row, sum to at most alpha · (rows + 1). With `labelledOnly`, only rows with a true class count.
 *
 * @param data - One independent output for each class, `[rows, classes]`, and each row's true classes.
 * @example
 * ```js
 * import { calibrateMultiLabel } from '@uq/conformal';
 * const probabilities = Array.from({ length: 20 }, (_, row) => [0.9, 0.1, 0.5 + row / 100]);
 * const predictor = calibrateMultiLabel({ probabilities, labels: probabilities.map(() => [0, 2]) });
 * console.log(predictor.predict([[0.7, 0.8, 0.2]])); // [[1, 0]]
 * ```
 */
export function calibrateMultiLabel<Name extends Label = never, Input = unknown>(
  data: NamedOutputs<Input> & { readonly labels: LabelLists },
  options: MultiLabelOptions<Name> = {},
): MultiLabelPredictor<ClassName<Name, Input>> {
  checkKeys('options', options, ['alpha', 'classes', 'labelledOnly']);
  const labelledOnly = readFlag('labelledOnly', options.labelledOnly);
  const { alpha } = readLevel(options);
  const outputs = readNamedOutputs(data, options, { exclusive: false });
  const lists = readLabelLists(data.labels, outputs);
  const positives = lists.flatMap((truth, i) => {
    const row = checkedRow(outputs, i);
    return truth.map((k) => ({ value: row[k], share: 1 / truth.length }));
  });
  const rows = labelledOnly ? countLabelled(lists) : outputs.rows;
  checkEnoughRows(rows, { alpha }, labelledOnly ? ' with a true class' : '');
  let budget = alpha * (rows + 1) * (1 + 1e-12) - 1;
  const firstKept = positives
    .sort((a, b) => a.value - b.value || 0)
    .find(({ share }) => {
      budget -= share;
      return budget < 0;
    });
  const threshold = firstKept?.value ?? Infinity;
  return fromThreshold(formatOf(outputs), { alpha, labelledOnly, threshold }, hasRawLogits(outputs));
}

/** The multi-label predictor that `JSON.stringify` stored. */
export function loadMultiLabelPredictor<Name extends Label = Label>(
  json: unknown,
): MultiLabelPredictor<Name> {
  return restore('multi-label-predictor', json, (stored) => {
    const rule = {
      alpha: checkShare('alpha', stored.alpha),
      labelledOnly: readFlag('labelledOnly', stored.labelledOnly),
      threshold: restoreNumber('threshold', stored.threshold),
    };
    return fromThreshold(restoreFormat(stored, false), rule, readFlag('raw', stored.raw));
  });
}
