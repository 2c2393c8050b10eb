// A number as piecewise-linear features (Gorishniy, Rubachev and Babenko, 2022), with which a linear head fits any curve of it.
import { type Block, flagDistance } from './block.ts';

/** What is kept of a column of numbers. */
export interface NumberScale {
  median: number;
  /** The median distance from the median, scaled to a normal standard deviation. */
  spread: number;
  /** Rising quantiles of the scores. A piece lies between each two. */
  knots: number[];
  /** The share of rows with no value. */
  gapShare: number;
  hasStrays: boolean;
}

/** A larger score is 27 spreads from the median: a stray value, or a code such as 999999. */
const STRAY = 4;
/** How much more a step counts in a coordinate once it is outside the knots. */
const OUTSIDE_WEIGHT = 4;
const FARTHEST = 50;

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));
const isStray = (score: number): boolean => Math.abs(score) >= STRAY;
const quantile = (sorted: Float64Array, level: number) => sorted[Math.round(level * (sorted.length - 1))];

/** A robust z-score near the median, and its logarithm far from it. */
function scoreOf(value: number, { median, spread }: Pick<NumberScale, 'median' | 'spread'>): number {
  return Math.asinh((value - median) / spread);
}

/** Fits a column, in which NaN is a gap. */
export function fitNumberScale(values: readonly number[], pieces: number, leastSpread = 0): NumberScale {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  const median = quantile(sorted, 0.5) ?? 0;
  // Values at the median do not count, or a column of mostly zeros would have no spread.
  const distances = sorted.map((value) => Math.abs(value - median)).filter(Boolean);
  const spread = clamp(1.4826 * (quantile(distances.sort(), 0.5) ?? 1), leastSpread, Number.MAX_VALUE);
  const scores = sorted.map((value) => scoreOf(value, { median, spread })).filter((score) => !isStray(score));
  const knots = new Set(Array.from({ length: pieces + 1 }, (_, k) => quantile(scores, k / pieces) ?? 0));
  const gaps = values.filter(Number.isNaN).length;
  const hasStrays = gaps + scores.length < values.length;
  return { median, spread, knots: [...knots], gapShare: gaps / values.length, hasStrays };
}

/** The features are the score, the pieces, and a flag each for gaps and stray values if the fit saw any. A gap has the median's score. */
export function numberBlock(scale: NumberScale, read: (text: string, row: number) => number): Block {
  const { knots, gapShare, hasStrays } = scale;
  const pieces = knots.length - 1;
  const gapFlags = Number(gapShare > 0);
  // All pieces together weigh as one column does, so that a penalty on the weights favours smooth curves.
  const height = 1 / Math.sqrt(pieces);
  return {
    widths: [1 + pieces + gapFlags + Number(hasStrays), 1 + gapFlags],
    write(text, row, features, coordinates) {
      const value = read(text, row);
      const gap = Number.isNaN(value);
      const score = gap ? 0 : scoreOf(value, scale);
      features[0] = clamp(score, -STRAY, STRAY);
      for (let k = 0; k < pieces; k++)
        features[1 + k] = height * clamp((2 * (score - knots[k])) / (knots[k + 1] - knots[k]) - 1, -1, 1);
      if (gap && gapFlags) features[1 + pieces] = 1;
      if (hasStrays && isStray(score)) features[1 + pieces + gapFlags] = 1;
      const outside = score - clamp(score, knots[0], knots[pieces]);
      if (gap) coordinates[gapFlags] = flagDistance(gapShare);
      else coordinates[0] = clamp(score + OUTSIDE_WEIGHT * outside, -FARTHEST, FARTHEST);
    },
  };
}
