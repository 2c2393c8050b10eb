import { ErelifmClassifier } from '@uq/osdg-nl';
import { type Classifier, type LabelledData, SoftmaxClassifier } from '@uq/tensor-utils/train';
import { valuesAt } from '../../../arrays/values-at.ts';
import type { ExperimentContext } from '../../../runs/experiment.ts';
import type { Run } from '../../../runs/run.ts';
import { BASELINES } from '../baselines/index.ts';
import { methodLoads } from './cost.ts';
import { mixupSampler, trainFlow } from './flows.ts';
import { strongViewsOf } from './frozen-views.ts';
import { createBackbone, fitOptions } from './networks.ts';
import { cleanPlaces, partitionJob } from './partition-experiment.ts';
import type { Recipe, Task } from './settings.ts';
import { knownPlaces, loadTask, type Part } from './task-data.ts';

async function labelled(part: Part, places: number[]): Promise<LabelledData> {
  const columns = { domain: valuesAt(part.domains, places) };
  return { inputs: await part.inputs(places), labels: valuesAt(part.given, places), columns };
}

/** Trains a run's method on the source domains' noisy labels. `suspect` is empty unless it uses UTS-ELC's noisy set. */
export async function trainMethod(run: Run<Recipe & { task: Task }>, context: ExperimentContext) {
  const data = await loadTask(run, context.dataDir);
  const { training, recording, weights, flow, mixup, task, warmup, innerRate } = run.settings;
  const flags = recording ? context.outputOf(partitionJob(run, recording)).details.suspect : '';
  const suspect = Array.from(flags, (flag) => flag === '1');
  const operations = methodLoads(run).map(({ rows, rowOperations }) => rows * rowOperations);
  const flowShare = flow ? operations[0] / (operations[0] + operations[1]) : 0;
  const trained = flow && (await trainFlow(run, flow, data, suspect, context, { from: 0, to: flowShare }));
  const options = await context.training(fitOptions(training), { from: flowShare, to: 1 });
  const places = recording && !weights ? cleanPlaces(suspect) : [...data.train.rows.keys()];
  const rows = await labelled(data.train, places);
  const common = { classes: task.known, seed: run.seed };
  const backbone = async () => context.own(await createBackbone(run));
  const create = async (): Promise<Classifier> => {
    if (run.method in BASELINES)
      return BASELINES[run.method].create({ ...common, backbone, ...(warmup && { warmup }) });
    const single = { ...common, backbone: await backbone() };
    if (!weights) return new SoftmaxClassifier(single);
    return new ErelifmClassifier({ ...single, lossWeights: weights, innerRate });
  };
  const model = context.own(await create());
  const residuals = mixup ? await mixupSampler(data, suspect) : trained?.sampler;
  const views = await Promise.all(strongViewsOf(run).map((view) => data.train.inputs(undefined, view)));
  // SWAD follows the source validation rows of known classes, whose labels are as noisy as the training ones.
  const validation =
    run.method === 'swad' ? await labelled(data.validation, knownPlaces(data.validation)) : undefined;
  const added = weights ? { suspect, residuals } : { validation, ...(views.length > 0 && { views }) };
  await model.fit(rows, { ...options, ...added });
  return { model, data, suspect, flow: trained };
}
