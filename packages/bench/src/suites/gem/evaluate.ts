import * as tf from '@tensorflow/tfjs-core';
import { mcDropout } from '@uq/edl';
import type { Images } from '@uq/files/images';
import { GemClassifier, supportDiagnostics } from '@uq/gem';
import type { Curve, Histogram } from '@uq/report';
import { rounded, summarizeCurve, summarizeReliability, summarizeScores } from '@uq/report';
import { argmax, softmax } from '@uq/tensor-utils';
import { fitTemperature, summarize } from '@uq/tensor-utils/metrics';
import { fitDetector, maxSoftmaxScore } from '@uq/tensor-utils/ood';
import type { Inputs, SoftmaxClassifier } from '@uq/tensor-utils/train';
import { valuesAt } from '../../arrays/values-at.ts';
import { type LabelledImages, pickImages } from '../../data/images/batches.ts';
import type { DetectionData } from '../shared/detection-data.ts';
import { mapValues } from '../shared/map-values.ts';
import type { Model, Scores } from '../shared/model.ts';
import { spreadRows } from '../shared/spread-rows.ts';
import { type Answers, answerMetrics, detectionMetrics, trust } from './answers.ts';
import { SCORE_NAMES } from './paper.ts';
import type { ClassifierSettings } from './settings.ts';
import { shiftMetrics } from './shift.ts';

/** The rows of each set that a scatter or a box plot shows. */
const SHOWN_ROWS = 200;

/** The LTS score of a softmax network. */
async function ltsScores(model: Model, inputs: Inputs) {
  const { features, logits } = await model.outputs(inputs, {}, (batch, context) => {
    const features = model.features(batch, context);
    return { features, logits: (model as SoftmaxClassifier).head.forward(features, context) };
  });
  return { uncertainty: { lts: fitDetector({ features }, { method: 'lts' }).score({ features, logits }) } };
}

/** −ln α₀ of a GEM with ρ = 1, as in its authors' code. */
async function unscaledScores(model: GemClassifier, inputs: Inputs) {
  const { evidence } = await model.outputs(inputs, {}, (batch, context) => {
    const represented = model.head.represent(model.features(batch, context));
    const { alpha, weights } = model.head.forward(represented, context);
    return { evidence: tf.sum(tf.mul(tf.sum(alpha, 2), weights), 1) };
  });
  return { uncertainty: { unscaled: evidence.map(([total]) => -Math.log(total)) } };
}

/** An answer after temperature scaling, whose logits are the logarithms of its probabilities. */
function atTemperature({ probabilities }: Answers[string], temperature: number): Answers[string] {
  const logits = probabilities.map((row) => row.map((p) => Math.log(p) / temperature));
  const uncertainty = { maxProbability: maxSoftmaxScore(logits) };
  return { probabilities: logits.map((row) => Array.from(softmax(row))), uncertainty };
}

/** The paper's Figures 16 to 19: the means of eight bins of `count` rows of each set, against three times as many training rows. */
async function supportPoints(model: Model, data: DetectionData, answers: Answers, count: number) {
  const { train, test, ood, inputsOf } = data;
  const embed = async (images: Images, rows: number[]) =>
    model.embed(await inputsOf(pickImages(images, rows)));
  const bank = await embed(train.inputs, spreadRows(train.labels.length, 3 * count));
  const neighbours = fitDetector({ features: bank }, { method: 'knn', k: 10 });
  return mapValues({ test: test.inputs, ...ood }, async (images, set) => {
    const rows = spreadRows(images.shape[0], count);
    const uncertainty = await mapValues(answers[set].uncertainty, (values) => valuesAt(values, rows));
    const bins = supportDiagnostics<string>(
      { probabilities: valuesAt(answers[set].probabilities, rows), uncertainty },
      neighbours.score({ features: await embed(images, rows) }),
      { bins: 8, labels: set === 'test' ? valuesAt(test.labels, rows) : undefined },
    );
    return bins.map(({ uncertainty: { entropy, energy }, count: _, ...means }) => {
      const finite = Object.entries({ ...means, entropy, energy }).filter(([, mean]) =>
        Number.isFinite(mean),
      );
      return Object.fromEntries(finite.map(([key, mean]) => [key, rounded(mean)]));
    });
  });
}

/** A score as charts show it: as log₁₀, if it spans many orders of magnitude. */
const shown = (score: string, value: number): number =>
  score === 'vacuity' || score === 'mutualInformation' ? Math.log10(value + 1e-12) : value;

/**
 * What the charts read: curves by `SET/SCORE`, histograms by score, some rows' scores by set, and as `confidence` the
 * mean largest probability of the right and of the wrong answers.
 */
async function describe(answers: Answers, labels: Int32Array, balanced: boolean) {
  const { test, ...ood } = answers;
  const [curves, histograms]: [Record<string, Curve>, Record<string, Histogram>] = [{}, {}];
  for (const [score, familiar] of Object.entries(test.uncertainty)) {
    const groups: Scores = { test: familiar.map((value) => shown(score, value)) };
    for (const [set, { uncertainty }] of Object.entries(ood)) {
      curves[`${set}/${score}`] = summarizeCurve(...trust(familiar, uncertainty[score], balanced));
      groups[set] = uncertainty[score].map((value) => shown(score, value));
    }
    histograms[score] = summarizeScores(groups);
  }
  const confidence = await mapValues({ Right: true, Wrong: false }, (right) => {
    const rows = test.probabilities.filter((row, i) => (argmax(row) === labels[i]) === right);
    return rows.length > 0 ? rounded(summarize(rows.map((row) => Math.max(...row))).mean) : undefined;
  });
  const scores = Object.keys(SCORE_NAMES).filter((score) => score in test.uncertainty);
  const rows = await mapValues(answers, ({ probabilities, uncertainty }) =>
    spreadRows(probabilities.length, SHOWN_ROWS).map((row) =>
      Object.fromEntries(scores.map((score) => [score, rounded(shown(score, uncertainty[score][row]))])),
    ),
  );
  const reliability = summarizeReliability(test.probabilities, labels);
  return { curves, histograms, reliability, confidence, rows };
}

/**
 * All that the tables and charts read of a trained classifier. Metrics under `scaled/` are after temperature scaling,
 * and those under `dropout/` are of Monte Carlo dropout.
 */
export async function evaluate(
  model: Model,
  data: DetectionData & { validation: LabelledImages },
  { balanced, shift, dropoutPasses: passes, supportRows }: ClassifierSettings,
  dataDir: string | undefined,
) {
  const { test, validation, inputsOf } = data;
  const predict = async (images: Images) => model.predict(await inputsOf(images));
  const inputs = await mapValues({ test: test.inputs, ...data.ood }, inputsOf);
  const answers: Answers = await mapValues(inputs, (set) => model.predict(set));
  const parts = [answerMetrics('', answers, test.labels, balanced)];
  if (validation.labels.length > 0) {
    const logits = (await predict(validation.inputs)).probabilities.map((row) => row.map(Math.log));
    const temperature = fitTemperature(logits, validation.labels);
    const scaled = await mapValues(answers, (answer) => atTemperature(answer, temperature));
    parts.push({ temperature }, answerMetrics('scaled/', scaled, test.labels, balanced));
  }
  if (passes) {
    const averaged = await mapValues(inputs, (set) => mcDropout(model, set, { passes }));
    parts.push(answerMetrics('dropout/', averaged, test.labels, balanced));
    parts.push(detectionMetrics(await mapValues(inputs, (set) => ltsScores(model, set)), balanced));
  }
  if (model instanceof GemClassifier)
    parts.push(detectionMetrics(await mapValues(inputs, (set) => unscaledScores(model, set)), balanced));
  if (shift) {
    const clean = { images: test.inputs, scores: answers.test.uncertainty.maxProbability };
    const score = async (images: Images) => (await predict(images)).uncertainty.maxProbability;
    parts.push(await shiftMetrics(shift, clean, score, dataDir));
  }
  const support = supportRows ? await supportPoints(model, data, answers, supportRows) : undefined;
  const details = { ...(await describe(answers, test.labels, balanced)), support };
  return { metrics: Object.assign({}, ...parts), details };
}

/** What the charts read of a run. */
export type ClassifierDetails = Awaited<ReturnType<typeof evaluate>>['details'];
