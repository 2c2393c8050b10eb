import { evaluateOpenSet } from '@uq/osdg-nl/labels';
import { type Histogram, summarizeScores } from '@uq/report';
import type { Classifier, Prediction } from '@uq/tensor-utils/train';
import { datasetFiles } from '../../../data/sets/catalog.ts';
import { defineExperiment } from '../../../runs/experiment.ts';
import { costsOf } from '../../shared/costs.ts';
import { methodLoads } from './cost.ts';
import type { Preview } from './flows.ts';
import { strongViewsOf, viewJobs } from './frozen-views.ts';
import { partitionJob } from './partition-experiment.ts';
import type { Recipe, Task } from './settings.ts';
import type { Part, TaskData } from './task-data.ts';

/** The target domain's confidences under each score, and some generated residuals. */
export type OpenSetDetails = { confidence: Record<string, Histogram>; residuals: Preview[] };

/** The scores that tables read, of those that a method gives. Each runs from 0 to 1. */
const SCORES = ['maxProbability', 'unknown', 'binary'];

/** The metrics of each score, by their headings. A run reports them as `<score>.<metric>`, in percent. */
export const METRICS = { Acc: 'accuracy', 'H-score': 'hScore', OSCR: 'oscr' } as const;

async function evaluate(model: Classifier, { validation, test }: TaskData) {
  const answer = async (part: Part) => (await model.predict(await part.inputs())) as Prediction<string>;
  const [held, tested] = [await answer(validation), await answer(test)];
  const [metrics, confidence]: [Record<string, number | null>, Record<string, Histogram>] = [{}, {}];
  for (const score of SCORES.filter((name) => name in tested.uncertainty)) {
    const uncertainty = tested.uncertainty[score];
    const answers = { predicted: held.predicted, uncertainty: held.uncertainty[score] };
    const results = evaluateOpenSet({
      validation: { ...answers, labels: validation.labels },
      test: { predicted: tested.predicted, uncertainty, labels: test.labels },
    });
    for (const metric of Object.values(METRICS)) metrics[`${score}.${metric}`] = 100 * results[metric];
    const of = (known: boolean): number[] =>
      uncertainty.filter((_, row) => test.labels[row] >= 0 === known).map((value) => 1 - value);
    confidence[score] = summarizeScores({ 'Known class': of(true), 'Unknown class': of(false) });
  }
  return { metrics, confidence };
}

/** How often the final model gives a row of the noisy set its true class. */
async function pseudoLabelAccuracy(model: Classifier, train: Part, suspect: boolean[]) {
  const places = [...suspect.keys()].filter((place) => suspect[place]);
  if (places.length === 0) return null;
  const { predicted } = await model.predict(await train.inputs(places));
  return (100 * places.filter((place, i) => predicted[i] === train.labels[place]).length) / places.length;
}

/** Trains one method, and tests it on the held-out domain. */
export const openSetJob = defineExperiment<Recipe & { task: Task }, OpenSetDetails>({
  name: 'open-set-noisy-labels',
  revision: 2,
  trains: true,
  files: ({ dataset }, dataDir) => datasetFiles(dataset, dataDir),
  needs: (run) =>
    run.settings.recording
      ? [partitionJob(run, run.settings.recording)]
      : viewJobs(run, [0, ...strongViewsOf(run)]),
  ...costsOf(methodLoads),
  async execute(run, context) {
    const { trainMethod } = await import('./train-method.ts');
    const { model, data, suspect, flow } = await trainMethod(run, context);
    const { metrics, confidence } = await evaluate(model, data);
    metrics.pseudoLabelAccuracy = await pseudoLabelAccuracy(model, data.train, suspect);
    metrics.flowMegaParameters = flow?.millions ?? null;
    return { metrics, details: { confidence, residuals: flow?.samples ?? [] } };
  },
});
