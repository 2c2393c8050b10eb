import {
  type Curve,
  type Histogram,
  type Reliability,
  summarizeCurve,
  summarizeReliability,
  summarizeScores,
} from '@uq/cli/internal';
import { mcDropout } from '@uq/edl';
import type { Images, LabelledImages } from '@uq/files/internal';
import { GemClassifier } from '@uq/gem';
import { fitTemperature } from '@uq/tensor-utils/metrics';
import type { RunOutput } from '../../runs/run.ts';
import type { DetectionData } from '../shared/detection-data.ts';
import type { Model } from '../shared/model.ts';
import {
  type Answer,
  atTemperature,
  type BySet,
  closedSetMetrics,
  detectionMetrics,
  logProbabilities,
  mapSets,
  trust,
} from './answers.ts';
import { densityFormScores, ltsScores, type SupportPoint, supportPoints } from './extra-scores.ts';
import type { ClassifierSettings } from './settings.ts';
import { shiftMetrics } from './shift.ts';

/** What the charts read of a run. Curves go by `SET/SCORE`, histograms by score, and support by set. */
export type ClassifierDetails = {
  curves: Record<string, Curve>;
  histograms: Record<string, Histogram>;
  reliability: Reliability;
  support?: Record<string, SupportPoint[]>;
};

type Metrics = RunOutput['metrics'];

/** Scores that span many orders of magnitude, so that their histograms are of log₁₀. */
const LOGARITHMIC = ['vacuity', 'mutualInformation'];

function describe({ test, ood }: BySet<Answer>, labels: Int32Array, balanced: boolean): ClassifierDetails {
  const reliability = summarizeReliability(test.probabilities, labels);
  const details: ClassifierDetails = { curves: {}, histograms: {}, reliability };
  for (const [score, familiar] of Object.entries(test.uncertainty)) {
    const shown = (values: number[]): number[] =>
      LOGARITHMIC.includes(score) ? values.map((value) => Math.log10(value + 1e-12)) : values;
    const groups: Record<string, number[]> = { test: shown(familiar) };
    for (const [set, { uncertainty }] of Object.entries(ood)) {
      details.curves[`${set}/${score}`] = summarizeCurve(...trust(familiar, uncertainty[score], balanced));
      groups[set] = shown(uncertainty[score]);
    }
    details.histograms[score] = summarizeScores(groups);
  }
  return details;
}

/** Every metric of one way to answer, under names that start with `prefix`. */
async function viewMetrics(
  prefix: string,
  answers: BySet<Answer>,
  labels: Int32Array,
  balanced: boolean,
): Promise<Metrics> {
  const found = detectionMetrics(await mapSets(answers, ({ uncertainty }) => uncertainty), balanced);
  const metrics = {
    ...closedSetMetrics(answers.test, labels),
    ...found,
    ...('svhn' in answers.ood && {
      meanAuroc: (found['svhn/maxProbability/auroc'] + found['cifar100/maxProbability/auroc']) / 2,
    }),
  };
  return Object.fromEntries(Object.entries(metrics).map(([name, value]) => [prefix + name, value]));
}

/**
 * All that the tables and charts read of a trained classifier. Metrics under `scaled/` are after temperature scaling,
 * and those under `dropout/` are of Monte Carlo dropout.
 */
export async function evaluate(
  model: Model,
  data: DetectionData & { validation: LabelledImages },
  settings: ClassifierSettings,
  dataDir: string | undefined,
): Promise<RunOutput<ClassifierDetails>> {
  const { balanced, shift, dropoutPasses: passes, supportRows } = settings;
  const { labels } = data.test;
  const images: BySet<Images> = { test: data.test.inputs, ood: data.ood };
  const answers = await mapSets<Images, Answer>(images, (set) => model.predict(set));
  const parts = [await viewMetrics('', answers, labels, balanced)];
  if (data.validation.labels.length > 0) {
    const logits = logProbabilities(await model.predict(data.validation.inputs));
    const temperature = fitTemperature(logits, data.validation.labels);
    const scaled = await mapSets(answers, (answer) => atTemperature(answer, temperature));
    parts.push({ temperature }, await viewMetrics('scaled/', scaled, labels, balanced));
  }
  if (passes) {
    const averaged = await mapSets<Images, Answer>(images, (set) => mcDropout(model, set, { passes }));
    parts.push(await viewMetrics('dropout/', averaged, labels, balanced));
    parts.push(detectionMetrics(await mapSets(images, (set) => ltsScores(model, set)), balanced));
  }
  if (settings.densityForms && model instanceof GemClassifier)
    parts.push(detectionMetrics(await mapSets(images, (set) => densityFormScores(model, set)), balanced));
  if (shift) {
    const clean = { images: images.test, scores: answers.test.uncertainty.maxProbability };
    const score = async (set: Images): Promise<number[]> =>
      (await model.predict(set)).uncertainty.maxProbability;
    parts.push(await shiftMetrics(shift, clean, score, dataDir));
  }
  const support = supportRows ? await supportPoints(model, data, answers, supportRows) : undefined;
  return {
    metrics: Object.assign({}, ...parts),
    details: { ...describe(answers, labels, balanced), support },
  };
}
