// Whether a file's numbers are logits or probabilities, and whether each row is what it should be.
import { logSumExp, type OutputKind, rowAppearance, UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { type InputTable, placeOf, type Values } from '../table/table.ts';

/** A row's values, and its place in the file. */
interface PlacedRow {
  at: number;
  values: Values;
}

/** What a model's numbers are. The library takes log-probabilities as logits, but they have lost what ECP needs. */
export type Appearance = OutputKind | 'log-probabilities';

/** How far rounding may have moved a row's sum from 1, or a probability beyond 0 or 1. */
const TOLERANCE = 0.01;
/** A log-probability this low marks a class that was not ranked. */
const MASKED = -9999;

function sumOf(values: Values): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  return sum;
}

/** A probability that rounding has left just outside 0 to 1, put back. Any other number stays as it is. */
export function clipped(value: number): number {
  return value >= -TOLERANCE && value <= 1 + TOLERANCE ? Math.min(1, Math.max(0, value)) : value;
}

const areShares = (values: Values): boolean => values.every((value) => value >= 0 && clipped(value) <= 1);

const areProbabilities = (values: Values): boolean =>
  rowAppearance(values) === 'probabilities' || rowAppearance(values.map(clipped)) === 'probabilities';

function notProbabilities(table: InputTable, { at, values }: PlacedRow, remedy: string): UqError {
  const stray = values.find((value) => !(value >= 0 && value <= 1));
  const fault =
    stray === undefined
      ? `sums to ${Number(sumOf(values).toPrecision(4))}, not 1`
      : `has ${stray}, which is no probability`;
  return new UqError('INVALID_PROBABILITIES', `${placeOf(table, at)} ${fault}. ${remedy}`);
}

/** Whether the rows, given as logits, are the logarithms of probabilities: of all classes, or of the top few. */
export function areLogProbabilities({ declared }: InputTable, rows: readonly PlacedRow[]): boolean {
  return rows.every(({ values }) => {
    const mayLack =
      declared === 'log-probabilities' || (declared !== 'logits' && values.some((value) => value <= MASKED));
    return (
      rowAppearance(values) === 'log-probabilities' || (mayLack && values.length > 1 && logSumExp(values) < 0)
    );
  });
}

/** Tells from the rows what they are. It is an error if they are like probabilities and yet are none. */
export function detectAppearance(table: InputTable, rows: readonly PlacedRow[]): Appearance {
  const mostly = (test: (values: Values) => boolean) =>
    2 * rows.filter(({ values }) => test(values)).length > rows.length;
  if (table.width === 1) {
    const shares = rows.filter(({ values }) => areProbabilities(values)).length;
    if (table.declared === 'log-probabilities')
      throw invalidFile(table.name, 'has one column of log-probabilities. Give their exponentials.');
    return table.declared ?? (shares >= 0.95 * rows.length ? 'probabilities' : 'logits');
  }
  if (mostly(areProbabilities)) return 'probabilities';
  if (areLogProbabilities(table, rows)) return 'log-probabilities';
  if (table.declared === 'logits') return 'logits';
  const odd = rows.find(({ values }) => !areProbabilities(values)) as PlacedRow;
  if (mostly((values) => Math.abs(sumOf(values) - 100) <= 1 && values.every((value) => value >= 0))) {
    throw notProbabilities(table, odd, 'The rows seem to be percentages: divide them by 100.');
  }
  const inSteps = (values: Values) =>
    values.every((value) => Number.isInteger(value) && value >= 0) &&
    areProbabilities(Float64Array.from(values, (value) => value / 256));
  if (mostly(inSteps))
    throw notProbabilities(table, odd, 'The rows seem to be probabilities in 8 bits: divide them by 256.');
  if (table.declared === 'probabilities' || rows.every(({ values }) => areShares(values))) {
    const remedy =
      'Give the probability of every class and no other column (--columns), or --input logits if that is what they are.';
    throw notProbabilities(table, odd, remedy);
  }
  return 'logits';
}

/**
 * Checks rows, so that an error names the file's own line. What rounding has done to probabilities is undone in place:
 * each is put within 0 to 1, and a sum that has moved by more than 0.01 is scaled back.
 */
export function checkValues(table: InputTable, all: Values, at: (row: number) => number, kind: OutputKind) {
  if (kind === 'logits' && Number.isFinite(sumOf(all))) return;
  const { width } = table;
  for (let row = 0; row * width < all.length; row++) {
    const values = all.subarray(row * width, (row + 1) * width);
    if (kind === 'logits') {
      const stray = values.find((value) => !(value < Infinity)) ?? -Infinity;
      if (stray === -Infinity && values.some(Number.isFinite)) continue;
      const place = placeOf(table, at(row));
      throw new UqError('NON_FINITE', `${place} has ${stray} as a logit. Repair or remove that row.`);
    }
    if (!areProbabilities(values))
      throw notProbabilities(table, { at: at(row), values }, 'Repair or remove it.');
    for (let k = 0; k < width; k++) values[k] = clipped(values[k]);
    const sum = sumOf(values);
    if (width > 1 && Math.abs(sum - 1) > TOLERANCE) values.set(values.map((value) => value / sum));
  }
}
