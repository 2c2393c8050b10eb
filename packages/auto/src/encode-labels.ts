import type { Label } from '@uq/conformal';
import { checkOnePerRow, describeValue, UqError } from '@uq/tensor-utils';

/** The distinct labels in sorted order, and each row's place among them. */
export function encodeLabels<Name extends Label>(
  given: ArrayLike<Name>,
  rows: number,
): { classes: Name[]; labels: Int32Array } {
  if (!Array.isArray(given) && !ArrayBuffer.isView(given))
    throw new UqError(
      'INVALID_INPUT',
      `labels is ${describeValue(given)}. Give an array of names or numbers.`,
    );
  checkOnePerRow('labels', given.length, rows);
  const list = Array.from(given as ArrayLike<Name | bigint>, (label) =>
    typeof label === 'bigint' ? (Number(label) as Name) : label,
  );
  const stray = list.findIndex(
    (label) => typeof label !== typeof list[0] || !(typeof label === 'string' || Number.isFinite(label)),
  );
  if (stray >= 0)
    throw new UqError(
      'INVALID_INPUT',
      `labels row ${stray} is ${describeValue(list[stray])}. Give names for all rows, or numbers for all.`,
    );
  const classes = [...new Set(list)].sort((a, b) => (a < b ? -1 : 1));
  if (classes.length < 2 && rows > 0)
    throw new UqError(
      'TOO_FEW_ROWS',
      `Every label is ${describeValue(classes[0])}. Give rows of at least two classes.`,
    );
  if (2 * classes.length > rows) {
    throw new UqError(
      'TOO_FEW_ROWS',
      `labels has ${classes.length} different values in ${rows} rows, too few rows to learn them from. Give classes, not ids or measurements.`,
    );
  }
  const places = new Map(classes.map((name, place) => [name, place]));
  return { classes, labels: Int32Array.from(list, (label) => places.get(label) as number) };
}
