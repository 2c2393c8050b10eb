// What `uq evaluate` measures on a model's outputs: accuracy, calibration, prediction sets and detection.
import { type FileOutputs, readOutputs, type Values } from '@uq/files';
import { pooled, roundBins, summarizeCurve } from '@uq/report';
import { auroc, averagePrecision, fitTemperature, fprAtTpr, softmaxMetrics } from '@uq/tensor-utils/metrics';
import { energyScore, entropyScore, maxLogitScore, maxSoftmaxScore } from '@uq/tensor-utils/ood';
import { readingArguments, readOptions } from '../flags/reading-flags.ts';
import { asLogits } from '../sets/as-logits.ts';
import { readLaterOutputs } from '../sets/read-later-outputs.ts';
import { compareMethods, halves } from './compare-methods.ts';
import { judgeConfidence } from './judge-confidence.ts';
import type { EvaluateFlags } from './write-findings.ts';

/** How well probabilities match outcomes. */
function calibrationOf(
  { ece, brier, negativeLogLikelihood, bins }: ReturnType<typeof softmaxMetrics>,
  rows: number,
) {
  // A true class with the probability 0 makes the loss infinite, which JSON cannot hold.
  const loss = Number.isFinite(negativeLogLikelihood) ? negativeLogLikelihood : null;
  return { ece, brier, negativeLogLikelihood: loss, reliability: roundBins(bins, rows) };
}

/** Accuracy and calibration. Each half of the rows is scaled by the other's temperature; the one given is fitted on all. */
function measureModel({ rows, kind, labels }: FileOutputs, seed: number) {
  const logits = asLogits(rows, kind);
  const temperatures = new Float64Array(rows.length);
  const parts = halves(rows.length, seed, 0);
  for (const [i, part] of parts.entries()) {
    const fitted = fitTemperature(
      Array.from(part, (row) => logits[row]),
      part.map((row) => labels[row]),
    );
    for (const row of parts[1 - i]) temperatures[row] = fitted;
  }
  const given = softmaxMetrics(logits, labels, () => 1);
  const scaled = softmaxMetrics(logits, labels, (row) => temperatures[row]);
  return {
    accuracy: given.accuracy,
    meanConfidence:
      given.bins.reduce((sum, { confidence, count }) => sum + confidence * count, 0) / rows.length,
    calibration: calibrationOf(given, rows.length),
    scaled: { temperature: fitTemperature(logits, labels), ...calibrationOf(scaled, rows.length) },
  };
}

/**
 * How well each score tells unfamiliar rows, the positive class, from familiar ones. A softmax has lost what the
 * largest logit and the energy measure.
 */
function measureDetection({ rows, kind, appearance }: FileOutputs, unfamiliar: readonly Values[]) {
  const raw = appearance === 'logits' && rows[0].length > 1;
  const scores = {
    maxSoftmax: maxSoftmaxScore,
    entropy: entropyScore,
    ...(raw && { maxLogit: maxLogitScore, energy: energyScore }),
  };
  const groups = [asLogits(unfamiliar, kind), asLogits(rows, kind)];
  return Object.entries(scores).map(([score, scoreOf]) => {
    const [positives, negatives] = groups.map((logits) => scoreOf(logits));
    const [all, isPositive] = pooled(positives, negatives);
    return {
      score,
      auroc: auroc(all, isPositive),
      averagePrecision: averagePrecision(all, isPositive),
      fprAt95Tpr: fprAtTpr(all, isPositive),
      curve: summarizeCurve(positives, negatives),
    };
  });
}

/** Everything that `uq evaluate` measures on a file of outputs. */
export async function measureFile(path: string, flags: EvaluateFlags) {
  const { alpha, splits, seed } = flags;
  const outputs = await readOutputs(path, readOptions(flags));
  const other = flags.ood === undefined ? null : await readLaterOutputs(flags.ood, outputs, flags);
  const model = measureModel(outputs, seed);
  const { miscalibrated } = judgeConfidence(model.meanConfidence, model.accuracy, outputs.labels.length);
  const comparison = compareMethods(outputs, flags, miscalibrated);
  return {
    format: '@uq/bench/evaluation',
    version: 1,
    file: outputs.name,
    rows: outputs.rows.length,
    classes: comparison.byClass.length,
    input: outputs.appearance,
    ...{ alpha, splits, seed },
    ...model,
    ...comparison,
    command: `uq calibrate ${readingArguments(path, flags).join(' ')} ${comparison.recommendation.flags} --out predictor.json`,
    ood: other && {
      file: other.name,
      rows: other.rows.length,
      scores: measureDetection(outputs, other.rows),
    },
  };
}

/** What `--json` prints. */
export type Findings = Awaited<ReturnType<typeof measureFile>>;
