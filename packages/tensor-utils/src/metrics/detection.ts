import { checkNumber } from '../core/checks/options.ts';
import type { VectorInput } from '../core/input/vector.ts';
import { detectionCurve } from './detection-curve.ts';
import type { FlagsInput } from './flags.ts';

/** Area under the ROC curve: the chance that a positive row scores above a negative one, a tie counting ½. */
export function auroc(scores: VectorInput, isPositive: FlagsInput): number {
  let area = 0;
  let before = { truePositiveRate: 0, falsePositiveRate: 0 };
  for (const point of detectionCurve(scores, isPositive)) {
    const width = point.falsePositiveRate - before.falsePositiveRate;
    area += (width * (point.truePositiveRate + before.truePositiveRate)) / 2;
    before = point;
  }
  return area;
}

/** AUPR as a step sum, Σ (gain in recall) · precision, with no interpolation. Tied scores enter together. */
export function averagePrecision(scores: VectorInput, isPositive: FlagsInput): number {
  let area = 0;
  let recall = 0;
  for (const { truePositiveRate, precision } of detectionCurve(scores, isPositive)) {
    area += (truePositiveRate - recall) * precision;
    recall = truePositiveRate;
  }
  return area;
}

/** The lowest false-positive rate at which at least the share `truePositiveRate` of positives is found. */
export function fprAtTpr(scores: VectorInput, isPositive: FlagsInput, truePositiveRate = 0.95): number {
  checkNumber('truePositiveRate', truePositiveRate, { above: 0, max: 1 });
  const points = detectionCurve(scores, isPositive);
  return points[points.findIndex((point) => point.truePositiveRate >= truePositiveRate)].falsePositiveRate;
}
