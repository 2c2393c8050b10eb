import type { Label } from '@uq/conformal';
import { checkOnePerRow, describeValue, groupRows, UqError } from '@uq/tensor-utils';

/** A single letter's rarer case is a class of its own, as in handwriting, once it has this share of the rows of both. */
const OWN_CASE_SHARE = 0.2;

/** Gives names that differ only by case or spaces their commonest spelling. */
function mergeSpellings(names: readonly string[]): string[] {
  const trimmed = names.map((name) => name.normalize().trim().replace(/\s+/g, ' '));
  const merged = [...names];
  const keys = trimmed.map((name) => name.toLowerCase());
  for (const rows of groupRows(names.length, keys)) {
    const variants = (spellings: readonly string[], among: number[]): number[][] =>
      groupRows(
        among.length,
        among.map((row) => spellings[row]),
      )
        .map((places) => places.map((place) => among[place]))
        .sort((a, b) => b.length - a.length);
    const cases = variants(trimmed, rows);
    const apart = [...keys[rows[0]]].length === 1 && cases[1]?.length >= OWN_CASE_SHARE * rows.length;
    for (const members of apart ? cases : [rows]) {
      const [[commonest]] = variants(names, members);
      for (const row of members) merged[row] = names[commonest];
    }
  }
  return merged;
}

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
  let list = Array.from(given as ArrayLike<Name | bigint>, (label) =>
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
  if (typeof list[0] === 'string') list = mergeSpellings(list as string[]) as Name[];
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
