import { groupRows, UqError } from '@uq/tensor-utils';
import type { Bounds } from './bounds.ts';

/** How the intervals of some rows did. */
export interface IntervalTally {
  /** How many rows there are. */
  count: number;
  /** The share of their intervals that hold the target. */
  coverage: number;
  /** Infinity if any interval is unbounded. */
  meanWidth: number;
}

/** The rows whose intervals are from `min` to `max` wide. */
export interface WidthBand extends IntervalTally {
  /** The narrowest interval of the band. */
  min: number;
  /** The widest. */
  max: number;
}

/** The rows of one group. */
export interface IntervalGroupTally extends IntervalTally {
  /** The group, as text. */
  group: string;
}

/** How a predictor's intervals did on rows with known targets. */
export interface IntervalEvaluation extends Omit<IntervalTally, 'count'> {
  /** How many rows were evaluated. */
  rows: number;
  /** The mean of the width plus 2 / alpha times the distance of a miss (Winkler's score). Lower is better. */
  intervalScore: number;
  /** The share of targets that lie below their interval. */
  belowRate: number;
  /** The share that lie above it. */
  aboveRate: number;
  /** Up to five bands of about as many rows, narrowest first. Equal widths share a band. */
  byWidth: WidthBand[];
  /** If the rows have groups: in the order in which they first occur. */
  byGroup?: IntervalGroupTally[];
}

const BANDS = 5;

/** The largest width of each band. Widths that differ only by the rounding of their ends count as equal. */
function bandEnds({ low, high }: Bounds, sorted: Float64Array): number[] {
  const largest = (ends: Float64Array): number =>
    ends.reduce((most, end) => (Number.isFinite(end) ? Math.max(most, Math.abs(end)) : most), 0);
  const rounding = 4 * Number.EPSILON * Math.max(largest(low), largest(high));
  const lastOf = (band: number): number => Math.ceil(((band + 1) * sorted.length) / BANDS) - 1;
  return Array.from({ length: BANDS }, (_, band) => sorted[lastOf(band)] + rounding);
}

/** Measures intervals against their targets. */
export function measureIntervals(
  bounds: Bounds,
  targets: ArrayLike<number>,
  alpha: number,
  groups?: readonly string[],
): IntervalEvaluation {
  const { low, high } = bounds;
  const rows = low.length;
  if (rows === 0) throw new UqError('TOO_FEW_ROWS', 'There are no rows to evaluate. Give at least one.');
  const widths = high.map((end, i) => end - low[i]);
  const below = low.map((end, i) => Math.max(0, end - targets[i]));
  const above = high.map((end, i) => Math.max(0, targets[i] - end));
  const all = Array.from(widths.keys());
  const mean = (part: readonly number[], value: (row: number) => number): number =>
    part.reduce((sum, i) => sum + value(i), 0) / part.length;
  const tally = (part: readonly number[]): IntervalTally => ({
    count: part.length,
    coverage: mean(part, (i) => Number(below[i] === 0 && above[i] === 0)),
    meanWidth: mean(part, (i) => widths[i]),
  });
  const ends = bandEnds(bounds, widths.slice().sort());
  const bandOfRow = widths.map((width) => ends.findIndex((end) => width <= end));
  const bands = groupRows(rows, bandOfRow).map((part) => ({
    min: part.reduce((least, i) => Math.min(least, widths[i]), Infinity),
    max: part.reduce((most, i) => Math.max(most, widths[i]), 0),
    ...tally(part),
  }));
  const { coverage, meanWidth } = tally(all);
  return {
    rows,
    coverage,
    meanWidth,
    intervalScore: meanWidth + (2 / alpha) * mean(all, (i) => below[i] + above[i]),
    belowRate: mean(all, (i) => Number(below[i] > 0)),
    aboveRate: mean(all, (i) => Number(above[i] > 0)),
    byWidth: bands.sort((a, b) => a.min - b.min),
    ...(groups && {
      byGroup: groupRows(rows, groups).map((part) => ({ group: groups[part[0]], ...tally(part) })),
    }),
  };
}
