/** At most `count` row numbers, evenly spread, since a set may be sorted by class. */
export function spreadRows(total: number, count: number): number[] {
  const length = Math.min(total, count);
  return Array.from({ length }, (_, i) => Math.floor((i * total) / length));
}
