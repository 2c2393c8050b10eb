// The scores that need nothing but the probabilities in their order.

import { type Row, TAIL_ERROR } from '../engine/row.ts';
import type { Score } from './scorer.ts';

/** The search goes this far below the top weight, in nats, before it lists the whole row. */
const DEEPEST = 30;

/** Lists ever more of the row's likeliest classes, until their count is enough. */
function rankUntil(row: Row, isEnough: (count: number) => boolean): number {
  const logTop = Math.log(row.topWeight);
  for (let depth = 0; depth < DEEPEST; depth = Math.max(4, 1.25 * depth)) {
    const count = row.rankByWeight(logTop - depth);
    if (count === row.values.length || isEnough(count)) return count;
  }
  return row.rank(-Infinity);
}

/**
 * RAPS (Angelopoulos et al., 2020), and with λ = 0 APS (Romano et al., 2020). The class at the 1-based position j
 * weighs w_j = p_j + λ·[j > kReg], and scores Σ_{i ≤ j} w_i − u·w_j.
 */
export function raps(lambda: number, kReg: number): Score {
  return {
    list(row, threshold) {
      // Probabilities that miss a sum of 1 count as shares of their mass, and in version 1 as they are.
      const mass = Math.max(row.mass, row.total);
      return rankUntil(
        row,
        (count) =>
          row.weightBefore(count) / mass + lambda * Math.max(0, count - kReg) > threshold + TAIL_ERROR,
      );
    },
    at(row, k, position) {
      const u = row.draw();
      return row.cumulative(position, k, u) + (position < kReg ? 0 : lambda * (position - kReg + 1 - u));
    },
  };
}

/** Keeps a class out when the mass before it is 1 − alpha but for rounding. */
const REACHED = 1e-12;

/**
 * The ECP paper's Base, for the fixed threshold 1 − alpha: the fewest classes whose probability reaches it.
 * Randomised, it is APS, which drops the last of them as often as makes that probability 1 − alpha on average.
 */
export function base(randomized: boolean): Score {
  return {
    list: (row, threshold) => rankUntil(row, (count) => row.weightBefore(count) / row.total > threshold),
    at: (row, k, position) =>
      randomized
        ? (row.weightBefore(position) + (1 - row.draw()) * row.weight(k)) / row.total
        : row.weightBefore(position) / row.total + REACHED,
  };
}

/** SAPS (Huang et al., 2024): APS with every probability but the largest replaced by λ. */
export function saps(lambda: number): Score {
  function scoreAt(row: Row, position: number): number {
    const u = row.draw();
    // A draw leaves no ties for rounding to make.
    const largest = u > 0 ? row.topWeight / row.total : row.confidence();
    return position === 0 ? (1 - u) * largest : largest + lambda * (position - u);
  }
  return {
    list: (row, threshold) => rankUntil(row, (count) => scoreAt(row, count) > threshold),
    at: (row, _k, position) => scoreAt(row, position),
  };
}

/** Top-k (Angelopoulos et al., 2020): the 1-based position, less u. Set sizes differ by at most one. */
export const topK: Score = {
  list: (row, threshold) => rankUntil(row, (count) => count + 1 - row.draw() > threshold),
  at: (row, _k, position) => position + 1 - row.draw(),
};

/** The likeliest class other than `k`. */
function rivalOf({ values }: Row, k: number): number {
  let rival = k === 0 ? 1 : 0;
  for (let j = rival + 1; j < values.length; j++) if (values[j] > values[rival] && j !== k) rival = j;
  return rival;
}

/** The margin (Löfström et al., 2015): the largest probability of another class, less p_k. */
export const margin: Score = {
  ignoresPosition: true,
  least: -1,
  list(row, threshold) {
    const widestGap = (Math.max(threshold, 0) + TAIL_ERROR) * Math.max(row.mass, row.total);
    return row.rankByWeight(Math.log(Math.max(row.topWeight - widestGap, 0)));
  },
  at: (row, k) => (row.values[k] === row.top ? 0 - row.gap(rivalOf(row, k)) : row.gap(k)),
};
