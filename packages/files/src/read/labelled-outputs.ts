import { argmax } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { arePositions, listNames, positions } from '../table/names.ts';
import type { InputTable, ReadFlags, Row } from '../table/table.ts';
import { readClassNames } from './lists.ts';
import { loadLabelledRows } from './load-rows.ts';
import { matchLabels } from './match-labels.ts';
import type { OutputKind } from './output-kind.ts';
import { areLogProbabilities, checkedValues, detectLook, type Look } from './output-kind.ts';

/** The flags of a command that reads a model's outputs with their labels. */
export interface LabelledFlags extends ReadFlags {
  labels?: string;
  classes?: string;
  input?: OutputKind;
}

/** A model's outputs and their labels, checked. */
export interface LabelledOutputs {
  name: string;
  kind: OutputKind;
  look: Look;
  /** Absent where classes go by position. */
  classes?: string[];
  classCount: number;
  /** One value for each class, or one sigmoid output. */
  rows: Row['values'][];
  labels: Int32Array;
  ids?: string[];
}

/** With this many rows for each class, a column that is never the label is more likely no class at all. */
const ROWS_TO_SEE_A_CLASS = 10;

/** Logits have no sum that would show a stray column of numbers, so the labels must vouch for each. */
function checkAllAreClasses(
  table: InputTable,
  classes: readonly string[],
  labels: Int32Array,
  note: (text: string) => void,
): void {
  const seen = new Set(labels);
  const unseen = classes.filter((_, k) => !seen.has(k));
  if (unseen.length === 0) return;
  const doubt = `has ${classes.length} columns of numbers, but no row has the label ${listNames(unseen)}.`;
  const remedy =
    'Leave out what is no class with --ignore-columns, or confirm the classes with --columns FIRST..LAST.';
  if (labels.length >= ROWS_TO_SEE_A_CLASS * classes.length)
    throw invalidFile(table.name, `${doubt} ${remedy}`);
  note(`${table.name} ${doubt} ${remedy}`);
}

function warnAtChance(
  { name, kind, rows, labels, classCount }: LabelledOutputs,
  note: (text: string) => void,
): void {
  const even = kind === 'logits' ? 0 : 0.5;
  const right = rows.filter(
    (values, i) => (values.length > 1 ? argmax(values) : Number(values[0] > even)) === labels[i],
  ).length;
  const chance = rows.length / classCount;
  if (rows.length < 50 || right > chance + 2 * Math.sqrt(chance)) return;
  note(
    `${name}: only ${right} of ${rows.length} rows are right, no better than chance. Do the labels fit the rows, and the order of the columns?`,
  );
}

/** Reads a whole file of labelled outputs, and says what it took them for. */
export async function readLabelledOutputs(
  path: string,
  flags: LabelledFlags,
  note: (text: string) => void,
): Promise<LabelledOutputs> {
  const known =
    flags.classes === undefined ? undefined : await readClassNames(flags.classes, { ...flags, note });
  const request = { ...flags, wanted: flags.input ?? 'outputs', classes: known, note } as const;
  const { table, rows, labels: list } = await loadLabelledRows(path, flags.labels, request);
  const stated = flags.input === 'logits' && areLogProbabilities(rows) ? 'log-probabilities' : flags.input;
  const look = stated ?? detectLook(table, rows);
  const kind = look === 'probabilities' ? look : 'logits';
  const classes = table.classes ?? positions(Math.max(2, table.rowShape[0]));
  const outputs: LabelledOutputs = {
    name: table.name,
    kind,
    look,
    classes: arePositions(classes) ? undefined : classes,
    classCount: classes.length,
    rows: rows.map((row) => checkedValues(table, row, kind)),
    labels: matchLabels(list, classes, note),
    ids: table.hasIds ? rows.map(({ id = '' }) => id) : undefined,
  };
  if (table.guessed && look === 'logits') checkAllAreClasses(table, classes, outputs.labels, note);
  const columns =
    table.rowShape[0] === 1 ? `, as one column for the class ${listNames(classes.slice(1))}` : '';
  const detected = flags.input ? '' : ' (detected; --input overrides)';
  note(`${table.name}: ${rows.length} rows of ${look}${detected} for ${classes.length} classes${columns}.`);
  warnAtChance(outputs, note);
  return outputs;
}
