// What a task's trainings ask of the device.
import type { Load } from '../../../runs/load.ts';
import type { Run } from '../../../runs/run.ts';
import { networkLoad } from '../../shared/costs.ts';
import { BASELINES } from '../baselines/index.ts';
import type { Recipe, Task, TaskRun, Training } from './settings.ts';

/** Roughly the training rows of each full set: three of four domains, the known classes, less validation. */
const FULL_ROWS: Record<string, number> = {
  pacs: 5800,
  'digits-dg': 8600,
  'terra-incognita': 13_000,
  'office-home': 5700,
  vlcs: 5800,
};

function lengthOf({ dataset }: TaskRun, { epochs = 1, steps, batchSize }: Training, share = 1) {
  return { batchSize, rows: steps ? steps * batchSize : epochs * ((FULL_ROWS[dataset] ?? 4500) * share) };
}

/** A training of the backbone. */
export function backboneLoad(run: TaskRun, training: Training, { passes = 1, networks = 1 } = {}): Load {
  const length = lengthOf(run, training);
  return networkLoad(String(run.backbone), run.settings.task.size, { ...length, passes, networks });
}

/** Any flow's training on the rows whose labels are right, with the filling of its bank, and then the classifier's. */
export function methodLoads(run: Run<Recipe & { task: Task }>): Load[] {
  const { training, flow, weights } = run.settings;
  const { known, noise, size } = run.settings.task;
  // An EReLiFM step passes four batches through the backbone.
  const classifier = backboneLoad(run, training, weights ? { passes: 4 } : BASELINES[run.method]);
  if (!flow) return [classifier];
  const length = lengthOf(run, flow.training, flow.allRows ? 1 : 1 - noise.rate);
  // Each class of three domains goes to each other class and domain, and a forward pass is a third of a step's work.
  length.rows += known * (known + 1) * flow.bank * flow.eulerSteps;
  const own = networkLoad(flow.dit ? `dit-${flow.dit.size}` : 'perceptron', size / flow.pooling, length);
  // The flow's weights stay on the device.
  return [own, { ...classifier, fixedBytes: classifier.fixedBytes + own.fixedBytes / 2 }];
}
