import { auroc, averagePrecision } from '@uq/tensor-utils/metrics';

/** How well a score finds the positive rows, in percent. */
export interface DetectionAreas {
  /** The area under the ROC curve. */
  auroc: number;
  /** The area under the precision–recall curve. */
  aupr: number;
  /** The AUPR with the other rows as the positive class, and the score turned round to suit. */
  reversedAupr: number;
}

/** Two groups' scores as the arguments of a detection metric. */
export function pooled(
  positives: readonly number[],
  negatives: readonly number[],
): [scores: number[], isPositive: boolean[]] {
  const scores = positives.concat(negatives);
  return [scores, scores.map((_, row) => row < positives.length)];
}

/** A larger score means more likely positive. Both classes must have a row. */
export function detectionAreas(scores: readonly number[], isPositive: readonly boolean[]): DetectionAreas {
  return {
    auroc: 100 * auroc(scores, isPositive),
    aupr: 100 * averagePrecision(scores, isPositive),
    reversedAupr:
      100 *
      averagePrecision(
        scores.map((score) => -score),
        isPositive.map((flag) => !flag),
      ),
  };
}
