import { detectionAreas, pooled } from '@uq/report';
import { argmax, softmax } from '@uq/tensor-utils';
import { accuracy, averagePrecision, brier, ece, negativeLogLikelihood } from '@uq/tensor-utils/metrics';
import { maxSoftmaxScore } from '@uq/tensor-utils/ood';
import type { Scores } from '../shared/model.ts';

/** What a classifier says of some rows. */
export interface Answer {
  probabilities: number[][];
  uncertainty: Scores;
}

/** Something for each set: the in-distribution rows are `test`, and the OOD sets go by their names. */
export type BySet<T> = Record<string, T>;

/** Applies `change` to each set in turn. */
export async function mapSets<From, To>(
  sets: BySet<From>,
  change: (value: From) => To | Promise<To>,
): Promise<BySet<To>> {
  const changed: BySet<To> = {};
  for (const [name, value] of Object.entries(sets)) changed[name] = await change(value);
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

/** For each OOD set and score: `SET/SCORE/aupr` with familiar rows positive, `…/auprOut` with the others, and `…/auroc`. */
export function detectionMetrics({ test, ...ood }: BySet<Scores>, balanced: boolean): Record<string, number> {
  const metrics: Record<string, number> = {};
  for (const [set, scores] of Object.entries(ood)) {
    for (const [score, values] of Object.entries(scores)) {
      const areas = detectionAreas(...pooled(...trust(test[score], values, balanced)));
      metrics[`${set}/${score}/aupr`] = areas.aupr;
      metrics[`${set}/${score}/auprOut`] = areas.reversedAupr;
      metrics[`${set}/${score}/auroc`] = areas.auroc;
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
