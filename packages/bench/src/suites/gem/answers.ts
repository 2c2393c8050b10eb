import { detectionAreas, pooled } from '@uq/report';
import { argmax } from '@uq/tensor-utils';
import { accuracy, averagePrecision, brier, ece, negativeLogLikelihood } from '@uq/tensor-utils/metrics';
import type { Metrics } from '../../runs/run.ts';
import type { Scores } from '../shared/model.ts';

/** What a classifier says of each set: the in-distribution rows are `test`, and the OOD sets go by their names. */
export type Answers = Record<string, { probabilities: number[][]; uncertainty: Scores }>;

/** Trust in the familiar rows and in the others, ready for a detection metric with the familiar ones positive. */
export function trust(familiar: readonly number[], others: readonly number[], balanced: boolean) {
  const negate = (scores: readonly number[]): number[] => scores.map((score) => -score);
  return [negate(balanced ? familiar.slice(0, others.length) : familiar), negate(others)] as const;
}

/** For each OOD set and score: `SET/SCORE/aupr` with familiar rows positive, `…/auprOut` with the others, and `…/auroc`. */
export function detectionMetrics(
  { test, ...ood }: Record<string, { uncertainty: Scores }>,
  balanced: boolean,
) {
  const metrics: Record<string, number> = {};
  for (const [set, { uncertainty }] of Object.entries(ood)) {
    for (const [score, values] of Object.entries(uncertainty)) {
      const areas = detectionAreas(...pooled(...trust(test.uncertainty[score], values, balanced)));
      metrics[`${set}/${score}/aupr`] = areas.aupr;
      metrics[`${set}/${score}/auprOut`] = areas.reversedAupr;
      metrics[`${set}/${score}/auroc`] = areas.auroc;
    }
  }
  return metrics;
}

/** Accuracy, calibration, and the detection of right answers and of each OOD set, under names that start with `prefix`. */
export function answerMetrics(
  prefix: string,
  answers: Answers,
  labels: Int32Array,
  balanced: boolean,
): Metrics {
  const { probabilities, uncertainty } = answers.test;
  const isRight = probabilities.map((row, i) => argmax(row) === labels[i]);
  const confidence = uncertainty.maxProbability.map((score) => -score);
  const nll = negativeLogLikelihood(probabilities, labels);
  const found = detectionMetrics(answers, balanced);
  const meanAuroc = (found['svhn/maxProbability/auroc'] + found['cifar100/maxProbability/auroc']) / 2;
  const metrics = {
    accuracy: 100 * accuracy(probabilities, labels),
    brier: 100 * brier(probabilities, labels),
    ece: 100 * ece(probabilities, labels),
    nll: Number.isFinite(nll) ? nll : null,
    rightAupr: new Set(isRight).size > 1 ? 100 * averagePrecision(confidence, isRight) : null,
    ...found,
    ...('svhn' in answers && { meanAuroc }),
  };
  return Object.fromEntries(Object.entries(metrics).map(([name, value]) => [prefix + name, value]));
}
