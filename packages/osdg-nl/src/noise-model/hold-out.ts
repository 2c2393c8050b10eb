import { groupRows } from '@uq/tensor-utils';

/** Where every row is in a group, the groups are dealt into this many folds. */
const FOLDS = 5;

/** Rows that one fit classifies. */
export interface Fold {
  rows: number[];
  /** Whether the fit is made without them all. Otherwise each is left out alone. */
  together: boolean;
}

/**
 * The groups, but with each row on its own in a group that holds a whole class. Without that group nothing would be
 * known of the class, and all its labels would look wrong.
 */
export function splitWholeClasses(groups: Int32Array, labels: Int32Array): Int32Array {
  const classes = groupRows(labels.length, labels);
  const whole = classes.filter((rows) => rows.every((row) => groups[row] === groups[rows[0]]));
  const split = groups.slice();
  for (const row of whole.flat()) split[row] = -1 - row;
  return split;
}

/**
 * Folds that keep each group whole. Rows that are alone in their groups need none, so the count of folds is the least
 * that holds out about a fifth of any class at a time.
 */
export function foldsOf(groups: Int32Array, labels: Int32Array): Fold[] {
  const sets = groupRows(labels.length, groups);
  const shared = sets.filter((rows) => rows.length > 1).sort(([a], [b]) => labels[a] - labels[b]);
  const grouped = new Set(shared.flat());
  const classes = groupRows(labels.length, labels);
  const share = classes.reduce(
    (most, rows) => Math.max(most, rows.filter((row) => grouped.has(row)).length / rows.length),
    0,
  );
  const count = Math.ceil(FOLDS * share);
  const folds = Array.from({ length: count }, (_, fold) => ({
    rows: shared.filter((_, i) => i % count === fold).flat(),
    together: true,
  }));
  // Rows of one class share work, so they come together.
  const alone = classes.flat().filter((row) => !grouped.has(row));
  return [{ rows: alone, together: false }, ...folds].filter(({ rows }) => rows.length > 0);
}
