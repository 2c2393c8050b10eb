import { argmax, checkChoice, describeValue, groupRows, type OutputKind } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { chooseLabels, type Fit } from '../labels/choose-labels.ts';
import { type List, readClassNames } from '../labels/label-files.ts';
import { type LoadedRows, loadLabelledRows, rowOf } from '../labels/load-rows.ts';
import { matchLabels, tryLabels, wekaClasses } from '../labels/match-labels.ts';
import type { NpyArray } from '../numpy/npy.ts';
import { listNames, nameFinder } from '../table/names.ts';
import { arePositions, positions } from '../table/numbered-names.ts';
import { checkOptions, LABEL_OPTIONS, type Note, type ReadOptions } from '../table/read-options.ts';
import { type RowLines, rowsOf, type Values } from '../table/table.ts';
import { type Matched, readBinaryScore } from './binary-score.ts';
import { openOutputs } from './open-outputs.ts';
import { type Appearance, areLogProbabilities, checkValues, detectAppearance } from './output-kind.ts';

/** Options of {@link readOutputs}. */
export interface OutputsOptions extends ReadOptions {
  /** What the numbers are. Default: detected. */
  input?: OutputKind;
}

/** A model's outputs and their labels, checked. */
export interface FileOutputs {
  /** The file's name, as messages give it. */
  name: string;
  /** `rows` under the name of their `kind`, with `labels`: what `calibrate` takes. */
  readonly data: (Record<'logits', Values[]> | Record<'probabilities', Values[]>) &
    Pick<FileOutputs, 'labels'>;
  /** What the library takes the numbers as. Log-probabilities count as logits. */
  kind: OutputKind;
  /** What the numbers are. */
  appearance: Appearance;
  /** The name of each class. Absent where they go by position. */
  classes?: string[];
  /** One value for each class, or one sigmoid output. They are made when first asked for: each takes some 100 bytes. */
  readonly rows: Values[];
  /** The same numbers in one array, which `calibrate` takes too. */
  matrix: NpyArray<Values, [rows: number, columns: number]>;
  /** Each row's class, from 0. */
  labels: Int32Array;
  /** Each row's id, if a column holds them. */
  ids?: string[];
  /** Where a text or a sheet has the rows. */
  lines?: RowLines;
  /** What was inferred or left out, as `uq` prints it. */
  notes: string[];
}

/** With this many rows for each class, a column that is never the label is more likely no class at all. */
const ROWS_TO_SEE_A_CLASS = 10;
/** So many rows tell logits from probabilities, and a model from chance. */
const ROWS_TO_TELL = 2000;

/** Logits have no sum that would show a stray column of numbers, so the labels must vouch for each. */
function checkAllAreClasses(file: string, { classes, labels }: Matched, note: Note): void {
  const seen = new Set([...new Set(labels)].map((label) => classes[label]));
  const unseen = classes.filter((name) => !seen.has(name));
  if (unseen.length === 0) return;
  const doubt = `has ${classes.length} columns of numbers, but no row has the label ${listNames(unseen)}.`;
  const remedy =
    'Leave out what is no class with --ignore-columns, or confirm the classes with --columns FIRST..LAST.';
  if (labels.length >= ROWS_TO_SEE_A_CLASS * classes.length) throw invalidFile(file, `${doubt} ${remedy}`);
  note(`${file} ${doubt} ${remedy}`);
}

/** A label that several columns bear means the likeliest of them in its row, as it does to the library. */
function settleRepeats(loaded: LoadedRows, list: List, classes: readonly string[], labels: Int32Array) {
  if (new Set(classes).size === classes.length || nameFinder(classes)(list.texts[0]) !== labels[0])
    return labels;
  const namesakes = new Map(
    groupRows(classes.length, classes).map((columns) => [classes[columns[0]], columns]),
  );
  return labels.map((label, row) => {
    const [values, columns] = [rowOf(loaded, row), namesakes.get(classes[label]) as number[]];
    return columns[argmax(columns.map((k) => values[k]))];
  });
}

/** A row's likeliest class. One sigmoid output is the score of the second. */
function topClass(outputs: Pick<Matched, 'data' | 'width'>, row: number, kind: OutputKind): number {
  return outputs.width > 1
    ? argmax(rowOf(outputs, row))
    : Number(outputs.data[row] > (kind === 'logits' ? 0 : 0.5));
}

/** Some rows of so many, evenly spaced. */
function someRows(count: number): number[] {
  const length = Math.min(count, ROWS_TO_TELL);
  return Array.from({ length }, (_, i) => Math.floor((i * count) / length));
}

function fitOf({ data, width, count }: LoadedRows, top: Int32Array, labels: Int32Array): Fit {
  const predicted = new Float64Array(width);
  for (const k of top) predicted[k]++;
  const chance = labels.reduce((sum, label) => sum + predicted[label] / count, 0);
  const right = labels.filter((k, row) => data[row * width + k] === data[row * width + top[row]]).length;
  const informative = right > chance + 3 * Math.sqrt(chance * (1 - chance / count));
  return { labels, agreement: right / count, informative };
}

function matchColumns(loaded: LoadedRows, kind: OutputKind): Matched {
  const { table, lists, data, width, note } = loaded;
  const classes = table.classes ?? wekaClasses(lists, width) ?? positions(width);
  let top: Int32Array | undefined;
  const truth = chooseLabels(loaded, (list) => {
    const labels = tryLabels(list, classes, table.unordered);
    top ??= new Int32Array(loaded.count).map((_, row) => topClass(loaded, row, kind));
    return labels && fitOf(loaded, top, settleRepeats(loaded, list, classes, labels));
  });
  const labels = settleRepeats(loaded, truth, classes, matchLabels(truth, classes, note, table.unordered));
  return { classes, labels, data, width };
}

function warnOfAccuracy(file: string, matched: Matched, kind: OutputKind, note: Note): void {
  const { labels, classes } = matched;
  const isRight = (row: number) => topClass(matched, row, kind) === labels[row];
  if (labels.length >= 20 && labels.every((_, row) => isRight(row)))
    note(
      `${file}: the model is right in all ${labels.length} rows. If the labels are its own predictions, no figure or guarantee holds.`,
    );
  const tried = someRows(labels.length);
  const [right, chance] = [tried.filter(isRight).length, tried.length / classes.length];
  if (tried.length >= 50 && right <= chance + 2 * Math.sqrt(chance))
    note(
      `${file}: only ${right} of ${tried.length} rows are right, no better than chance. Do the labels fit the rows, and the order of the columns?`,
    );
}

/**
 * Reads a file of a model's labelled outputs, as `uq calibrate` does. The result's `data` is what `calibrate` takes.
 *
 * @example
 * ```js
 * import { writeFileSync } from 'node:fs';
 * import { readOutputs } from '@uq/files';
 * writeFileSync('outputs.csv', 'label,cat,dog\ncat,2.5,-1\ndog,0.5,1.5\n');
 * console.log((await readOutputs('outputs.csv')).classes); // ['cat', 'dog']
 * ```
 */
export async function readOutputs(path: string, options: OutputsOptions = {}): Promise<FileOutputs> {
  const request = checkOptions(path, options, [...LABEL_OPTIONS, 'input']);
  const { input, note, notes } = request;
  if (input !== undefined) checkChoice('input', input, ['logits', 'probabilities']);
  const known = await readClassNames(request.classes, request);
  const wanted = input ?? 'outputs';
  const loaded = await loadLabelledRows(path, { ...request, wanted, classes: known }, openOutputs);
  const { table, count } = loaded;
  const some = someRows(count).map((row) => ({ at: loaded.at(row), values: rowOf(loaded, row) }));
  const stated = input === 'logits' && areLogProbabilities(table, some) ? 'log-probabilities' : input;
  const appearance = stated ?? detectAppearance(table, some);
  const kind = appearance === 'probabilities' ? appearance : 'logits';
  checkValues(table, loaded.data, loaded.at, kind);

  const matched =
    loaded.width === 1 ? readBinaryScore(loaded, kind, known !== undefined) : matchColumns(loaded, kind);
  const { classes, labels, data, width } = matched;
  if (table.guessed && appearance === 'logits') checkAllAreClasses(table.name, matched, note);
  const columns = width === 1 ? `, as one column for the class ${describeValue(classes[1])}` : '';
  const detected = input ? '' : ' (detected; --input overrides)';
  note(`${table.name}: ${count} rows of ${appearance}${detected} for ${classes.length} classes${columns}.`);
  warnOfAccuracy(table.name, matched, kind, note);
  let rows: Values[] | undefined;
  const getRows = () => (rows ??= rowsOf(data, width));
  return {
    name: table.name,
    kind,
    appearance,
    classes: arePositions(classes) ? undefined : classes,
    matrix: { data, shape: [count, width] },
    get rows() {
      return getRows();
    },
    labels,
    get data() {
      return kind === 'logits' ? { logits: getRows(), labels } : { probabilities: getRows(), labels };
    },
    ids: loaded.ids,
    lines: loaded.lines,
    notes,
  };
}
