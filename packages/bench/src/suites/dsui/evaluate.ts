import { TSNE } from '@saehrimnir/druidjs';
import { mcDropout } from '@uq/edl';
import type { Images } from '@uq/files/images';
import { detectionAreas, pooled, rounded, summarizeScores } from '@uq/report';
import { createRandom } from '@uq/tensor-utils';
import { concatImages, pickImages, pickLabelledImages } from '../../data/images/batches.ts';
import type { Metrics, Run } from '../../runs/run.ts';
import type { DetectionData } from '../shared/detection-data.ts';
import { mapValues } from '../shared/map-values.ts';
import type { Model, Scores } from '../shared/model.ts';
import { prepareFgsm } from './fgsm.ts';
import { attackTask, EPSILONS, type Settings } from './settings.ts';

/** Some rows' classes, and their two scores of the paper's tables. A readout that has one score gives it as both. */
export function readout(predicted: number[], maxProbability: number[], entropy = maxProbability) {
  return { predicted, scores: { maxProbability, entropy } as Scores };
}

/** A method's answers by each of its readouts. */
type Answers = Record<string, ReturnType<typeof readout>>;

/** A trained method. */
export type Detector = (images: Images) => Promise<Answers>;

function detectorOf(model: Model, { method, settings }: Run<Settings>, data: DetectionData): Detector {
  return async (images): Promise<Answers> => {
    const inputs = await data.inputsOf(images);
    const { predicted, uncertainty } = await model.predict(inputs);
    const { maxProbability, entropy, mixtureMaxProbability, mixtureEntropy, density } = uncertainty as Scores;
    const own = readout(predicted, maxProbability, entropy);
    if (density) {
      const mixture = readout(predicted, mixtureMaxProbability, mixtureEntropy);
      return { own, mixture, density: readout(predicted, density) };
    }
    if (method !== 'softmax' || !settings.passes) return { own };
    const { uncertainty: noisy, ...mean } = await mcDropout(model, inputs, { passes: settings.passes });
    return { own, dropout: readout(mean.predicted, noisy.maxProbability, noisy.entropy) };
  };
}

/** In percent. The flagged rows are the positive class. Null where no row, or every row, is flagged. */
function addAreas(metrics: Metrics, name: string, scores: number[], flagged: boolean[]): void {
  const areas = new Set(flagged).size > 1 ? detectionAreas(scores, flagged) : undefined;
  for (const area of ['auroc', 'aupr'] as const) metrics[`${name}/${area}`] = areas?.[area] ?? null;
}

function addOutlierAreas(metrics: Metrics, task: string, familiar: Answers, outliers: Answers): void {
  for (const [way, { scores }] of Object.entries(familiar))
    for (const [score, values] of Object.entries(scores))
      addAreas(metrics, `${way}/${task}/${score}`, ...pooled(outliers[way].scores[score], values));
}

/** The metrics on the test set and on each OOD set, with the answers that they came from. */
export async function measureTests(detect: Detector, { test, ood }: DetectionData) {
  const [familiar, others] = [await detect(test.inputs), await mapValues(ood, detect)];
  const metrics: Metrics = {};
  for (const [way, { predicted, scores }] of Object.entries(familiar)) {
    const wrong = predicted.map((label, row) => label !== test.labels[row]);
    metrics[`${way}/accuracy`] = 100 * (1 - wrong.filter(Boolean).length / wrong.length);
    for (const score of Object.keys(scores))
      addAreas(metrics, `${way}/mistakes/${score}`, scores[score], wrong);
  }
  for (const [set, outliers] of Object.entries(others)) addOutlierAreas(metrics, set, familiar, outliers);
  return { metrics, familiar, others };
}

function someRows({ shape }: Images, count: number): number[] {
  return Array.from(createRandom(0).permutation(shape[0]).slice(0, count));
}

/** Exact t-SNE. Its cost is quadratic: give it about 1,000 rows at most. */
export function toPlane(rows: ArrayLike<number>[], seed: number): number[][] {
  const points = rows.map((row) => Array.from(row));
  return new TSNE(points, { perplexity: Math.min(30, rows.length / 4), seed }).transform();
}

/** The features of some test images and some of an OOD set, by t-SNE. A point's group is its class's name, or that set's. */
async function featurePoints(model: Model, data: DetectionData, set: string, rows: number) {
  const { test, ood, inputsOf } = data;
  const known = pickLabelledImages(test, someRows(test.inputs, rows));
  const others = pickImages(ood[set], someRows(ood[set], Math.ceil(rows / 4)));
  const features = await model.embed(await inputsOf(concatImages([known.inputs, others])));
  const groupOf = (row: number): string => known.classNames[known.labels[row]] ?? set;
  return toPlane(features, model.seed).map(([x, y], row) => [rounded(x), rounded(y), groupOf(row)] as const);
}

/** Every metric, as `<readout>/accuracy` or `<readout>/<task>/<score>/<auroc | aupr>`, and what Figures 4 and 7 draw. */
export async function evaluate(model: Model, run: Run<Settings>, data: DetectionData) {
  const detect = detectorOf(model, run, data);
  const { metrics, familiar, others } = await measureTests(detect, data);
  const { figures } = run.settings;
  if (!figures) return { metrics, details: null };
  const sample = pickLabelledImages(data.test, someRows(data.test.inputs, figures.attackRows));
  const clean = await detect(sample.inputs);
  const attack = await prepareFgsm(model, sample, run.settings.data.frozen);
  for (const step of EPSILONS) addOutlierAreas(metrics, attackTask(step), clean, await detect(attack(step)));
  if (!['softmax', 'ds-ui-code'].includes(run.method)) return { metrics, details: null };
  const shown = ({ mixture, own }: Answers): Scores => (mixture ?? own).scores;
  const histogram = (read: (scores: Scores) => number[]) =>
    summarizeScores({ 'In-domain': read(shown(familiar)), [figures.ood]: read(shown(others[figures.ood])) });
  const histograms = {
    'Max.P.': histogram(({ maxProbability }) => maxProbability.map((rest) => 1 - rest)),
    'Ent.': histogram(({ entropy }) => entropy),
  };
  const points = await featurePoints(model, data, figures.ood, figures.plotRows);
  return { metrics, details: { histograms, points } };
}

/** What the figures read of a run. */
export type Details = Awaited<ReturnType<typeof evaluate>>['details'];
