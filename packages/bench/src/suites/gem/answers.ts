import { argmax, softmax } from '@uq/tensor-utils';
import {
  accuracy,
  auroc,
  averagePrecision,
  brier,
  ece,
  negativeLogLikelihood,
} from '@uq/tensor-utils/metrics';
import { maxSoftmaxScore } from '@uq/tensor-utils/ood';

/** Named uncertainty scores of some rows. A larger one means less trust. */
export type Scores = Record<string, number[]>;

/** What a classifier says of some rows. */
export interface Answer {
  probabilities: number[][];
  uncertainty: Scores;
}

/** Something for the test rows, and for each OOD set. */
export interface BySet<T> {
  test: T;
  ood: Record<string, T>;
}

/** Applies `change` to each set in turn. */
export async function mapSets<From, To>(
  { test, ood }: BySet<From>,
  change: (value: From) => To | Promise<To>,
): Promise<BySet<To>> {
  const changed: BySet<To> = { test: await change(test), ood: {} };
  for (const [name, value] of Object.entries(ood)) changed.ood[name] = await change(value);
  return changed;
}

/** ln of each probability, as logits for temperature scaling. */
export function logProbabilities({ probabilities }: Answer): number[][] {
  return probabilities.map((row) => row.map(Math.log));
}

/** The answer after temperature scaling. */
export function atTemperature(answer: Answer, temperature: number): Answer {
  const logits = logProbabilities(answer).map((row) => row.map((value) => value / temperature));
  return {
    probabilities: logits.map((row) => Array.from(softmax(row))),
    uncertainty: { maxProbability: maxSoftmaxScore(logits) },
  };
}

/** Trust in the familiar rows and in the others, ready for a detection metric with the familiar ones positive. */
export function trust(
  familiar: readonly number[],
  others: readonly number[],
  balanced: boolean,
): [positives: number[], negatives: number[]] {
  const negate = (scores: readonly number[]): number[] => scores.map((score) => -score);
  return [negate(balanced ? familiar.slice(0, others.length) : familiar), negate(others)];
}

/** A detection metric in percent. */
export function detection(
  metric: typeof auroc,
  [positives, negatives]: readonly [number[], number[]],
): number {
  const scores = positives.concat(negatives);
  const isPositive = scores.map((_, row) => row < positives.length);
  return 100 * metric(scores, isPositive);
}

/** For each OOD set and score: `SET/SCORE/aupr` with familiar rows positive, `…/auprOut` with the others, and `…/auroc`. */
export function detectionMetrics({ test, ood }: BySet<Scores>, balanced: boolean): Record<string, number> {
  const metrics: Record<string, number> = {};
  for (const [set, scores] of Object.entries(ood)) {
    for (const [score, values] of Object.entries(scores)) {
      const pair = trust(test[score], values, balanced);
      metrics[`${set}/${score}/aupr`] = detection(averagePrecision, pair);
      metrics[`${set}/${score}/auprOut`] = detection(averagePrecision, trust(pair[1], pair[0], false));
      metrics[`${set}/${score}/auroc`] = detection(auroc, pair);
    }
  }
  return metrics;
}

/** Accuracy and calibration on the test rows, and how well the largest probability finds the right answers. */
export function closedSetMetrics(
  { probabilities, uncertainty }: Answer,
  labels: Int32Array,
): Record<string, number | null> {
  const isRight = probabilities.map((row, i) => argmax(row) === labels[i]);
  const confidence = uncertainty.maxProbability.map((score) => -score);
  const nll = negativeLogLikelihood(probabilities, labels);
  return {
    accuracy: 100 * accuracy(probabilities, labels),
    brier: 100 * brier(probabilities, labels),
    ece: 100 * ece(probabilities, labels),
    nll: Number.isFinite(nll) ? nll : null,
    rightAupr: new Set(isRight).size > 1 ? 100 * averagePrecision(confidence, isRight) : null,
  };
}
