import type { Row } from './row.ts';

/** The search goes this far below the top weight, in nats, and takes at most this many passes. */
const DEEPEST = 64;
const MAX_PASSES = 16;

/**
 * A cutoff for {@link Row.rank} that lists enough classes and few more, found without sorting.
 *
 * @param isEnough - Whether it suffices to list at least `count` classes with a probability of at least `mass`.
 */
export function findCutoff(row: Row, isEnough: (count: number, mass: number) => boolean): number {
  const { kernel, topWeight, total } = row;
  if (isEnough(1, topWeight / total)) return row.top;
  // The margins cover the kernel's float32 sum, and the float64 sums that the scores are made of.
  const tailMargin = 1.001 + 1e-8 * row.values.length;
  const mass = row.mass * (1 - 1e-15 * row.values.length);
  let shallow = 0;
  let tooFew = 1;
  let deep = Infinity;
  let enough = row.values.length;
  for (let pass = 0; pass < MAX_PASSES && enough > 1.125 * tooFew + 8 && shallow < DEEPEST; pass++) {
    const depth = deep < Infinity ? (shallow + deep) / 2 : 2 * shallow || 4;
    kernel.split(topWeight * Math.exp(-depth));
    const count = kernel.results[2];
    if (isEnough(count, (mass - kernel.results[3] * tailMargin) / total)) {
      deep = depth;
      enough = count;
    } else {
      shallow = depth;
      tooFew = count;
    }
  }
  return row.cutoffOfWeight(topWeight * Math.exp(-deep));
}
