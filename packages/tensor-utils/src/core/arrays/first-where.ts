/**
 * The first whole number in `low` … `high − 1` that passes the test, or else `high`, by bisection. Every number after
 * one that passes must pass too.
 *
 * @internal
 */
export function firstWhere(low: number, high: number, passes: (index: number) => boolean): number {
  let [from, to] = [low, high];
  while (from < to) {
    const middle = Math.floor((from + to) / 2);
    if (passes(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}
