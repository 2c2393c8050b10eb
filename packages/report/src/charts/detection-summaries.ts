// Small, rounded summaries of a run's scores, to keep in its details. `detection-charts.ts` draws them.

import { detectionCurve, type ReliabilityBin, reliabilityBins } from '@uq/tensor-utils/metrics';
import { pooled } from './detection-areas.ts';

/** Points of the ROC and precision–recall curves. */
export type Curve = (readonly [falsePositiveRate: number, recall: number, precision: number])[];

/** Each group's share of its rows in equally wide bins from `from` to `to`. */
export type Histogram = Record<'from' | 'to', number> & Record<'shares', Record<string, number[]>>;

/** The points of a reliability diagram. */
export type Reliability = (readonly [confidence: number, accuracy: number, share: number])[];

const CURVE_STEP = 0.025;
const HISTOGRAM_BINS = 30;

/** Four significant digits, which is all that a chart shows. */
export function rounded(value: number): number {
  return Number(value.toPrecision(4));
}

/** At most about 80 points, evenly spread along the ROC curve. A larger score means more likely positive. */
export function summarizeCurve(positives: readonly number[], negatives: readonly number[]): Curve {
  const points = detectionCurve(...pooled(positives, negatives));
  const curve: Curve = [];
  let next = 0;
  for (const [i, { falsePositiveRate, truePositiveRate, precision }] of points.entries()) {
    const along = falsePositiveRate + truePositiveRate;
    if (along < next && i < points.length - 1) continue;
    curve.push([rounded(falsePositiveRate), rounded(truePositiveRate), rounded(precision)]);
    next = along + CURVE_STEP;
  }
  return curve;
}

/** The outer bins also take the 0.5% of all scores that lie beyond each end. */
export function summarizeScores(groups: Record<string, readonly number[]>): Histogram {
  const sorted = Float64Array.from(Object.values(groups).flat()).sort();
  const tail = Math.floor(0.005 * sorted.length);
  const from = sorted[tail];
  const width = sorted[sorted.length - 1 - tail] - from || 1;
  const sharesOf = (scores: readonly number[]): number[] => {
    const counts = new Array<number>(HISTOGRAM_BINS).fill(0);
    for (const score of scores) {
      counts[
        Math.max(0, Math.min(HISTOGRAM_BINS - 1, Math.floor(((score - from) / width) * HISTOGRAM_BINS)))
      ]++;
    }
    return counts.map((count) => rounded(count / scores.length));
  };
  const shares = Object.entries(groups).map(([name, scores]) => [name, sharesOf(scores)]);
  return { from, to: from + width, shares: Object.fromEntries(shares) };
}

/** Accuracy against confidence in 15 equally wide bins. */
export function summarizeReliability(probabilities: number[][], labels: Int32Array): Reliability {
  return roundBins(reliabilityBins(probabilities, labels), labels.length);
}

/** The points of these bins, which hold so many rows in all. */
export function roundBins(bins: readonly ReliabilityBin[], rows: number): Reliability {
  return bins.map(({ confidence, accuracy, count }) => [
    rounded(confidence),
    rounded(accuracy),
    rounded(count / rows),
  ]);
}
