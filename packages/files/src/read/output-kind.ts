// Whether a file's numbers are logits or probabilities, and whether each row is what it should be.
import { logSumExp, UqError } from '@uq/tensor-utils';
import { type InputTable, placeOf, type Row } from '../table/table.ts';

type Values = Row['values'];

/** What a model's numbers are to the library. */
export type OutputKind = 'logits' | 'probabilities';

/** What the numbers are. The library takes log-probabilities as logits, but they have lost what ECP needs. */
export type Look = OutputKind | 'log-probabilities';

/** How far from 1 the library lets a row's sum be. */
const TOLERANCE = 0.01;
const MAX_ROUNDING_LOSS = 0.25;

function sumOf(values: Values): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  return sum;
}

const areShares = (values: Values): boolean => values.every((value) => value >= 0 && value <= 1 + TOLERANCE);

/** The most that rounding to the row's few decimals can have moved its sum. */
function roundingSlack(values: Values): number {
  const scale = [1e2, 1e3, 1e4, 1e5].find((unit) =>
    values.every((value) => Math.abs(value * unit - Math.round(value * unit)) < 1e-7 * unit),
  );
  return scale === undefined ? 0 : Math.min(MAX_ROUNDING_LOSS, values.length / (2 * scale) + 1e-9);
}

function areProbabilities(values: Values): boolean {
  if (values.length === 1) return values[0] >= 0 && values[0] <= 1;
  const gap = Math.abs(sumOf(values) - 1);
  return areShares(values) && (gap <= TOLERANCE || gap <= roundingSlack(values));
}

function notProbabilities(table: InputTable, { at, values }: Row, remedy: string): UqError {
  const stray = values.find((value) => !(value >= 0 && value <= 1));
  const fault =
    stray === undefined
      ? `sums to ${Number(sumOf(values).toPrecision(4))}, not 1`
      : `has ${stray}, which is no probability`;
  return new UqError('INVALID_PROBABILITIES', `${placeOf(table, at)} ${fault}. ${remedy}`);
}

/** Whether the rows, given as logits, are the logarithms of probabilities. */
export function areLogProbabilities(rows: readonly Row[]): boolean {
  return rows.every(({ values }) => values.length > 1 && Math.abs(logSumExp(values)) <= TOLERANCE);
}

/** Tells from the rows what they are. It is an error if they are like probabilities and yet are none. */
export function detectLook(table: InputTable, rows: readonly Row[]): Look {
  const mostly = (test: (values: Values) => boolean) =>
    2 * rows.filter(({ values }) => test(values)).length > rows.length;
  if (table.rowShape[0] === 1) {
    const shares = rows.filter(({ values }) => areProbabilities(values)).length;
    return table.declared ?? (shares >= 0.95 * rows.length ? 'probabilities' : 'logits');
  }
  if (mostly(areProbabilities)) return 'probabilities';
  if (areLogProbabilities(rows)) return 'log-probabilities';
  if (table.declared === 'logits') return 'logits';
  const odd = rows.find(({ values }) => !areProbabilities(values)) as Row;
  if (mostly((values) => Math.abs(sumOf(values) - 100) <= 1 && values.every((value) => value >= 0))) {
    throw notProbabilities(table, odd, 'The rows seem to be percentages: divide them by 100.');
  }
  if (table.declared === 'probabilities' || rows.every(({ values }) => areShares(values))) {
    const remedy =
      'Give the probability of every class and no other column (--columns), or --input logits if that is what they are.';
    throw notProbabilities(table, odd, remedy);
  }
  return 'logits';
}

/**
 * A row's values, checked, so that an error names the file's own line. Probabilities whose rounding has moved their
 * sum further than the library allows are scaled back to 1.
 */
export function checkedValues(table: InputTable, row: Row, kind: OutputKind): Values {
  const { at, values } = row;
  if (kind === 'probabilities') {
    if (!areProbabilities(values))
      throw notProbabilities(table, row, 'The rows should be probabilities: repair or remove it.');
    const sum = sumOf(values);
    return values.length === 1 || Math.abs(sum - 1) <= TOLERANCE
      ? values
      : values.map((value) => value / sum);
  }
  if (Number.isFinite(sumOf(values))) return values;
  const stray =
    values.find((value) => !(value < Infinity)) ?? (values.some(Number.isFinite) ? undefined : -Infinity);
  if (stray === undefined) return values;
  throw new UqError(
    'NON_FINITE',
    `${placeOf(table, at)} has ${stray} as a logit. Repair or remove that row.`,
  );
}
