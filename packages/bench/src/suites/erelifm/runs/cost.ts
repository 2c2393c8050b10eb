// Rough times on two cores, for the estimate of the time left, and what the paper profile asks of a GPU.
import type { Load } from '../../../runs/load.ts';
import { networkLoad } from '../../shared/network-loads.ts';
import type { BackboneName, Flow, TaskRun, Training } from './settings.ts';

const IMAGES_A_SECOND: Record<BackboneName, number> = {
  'frozen-resnet18': 40_000,
  'frozen-vit-b-16': 30_000,
  'short-conv-net': 5000,
  'conv-net': 1000,
  resnet18: 18,
  'vit-b-16': 1.5,
};
const LATENTS_A_SECOND: Record<string, number> = { perceptron: 20_000, tiny: 4000, S: 4, B: 1.1, L: 0.3 };
const TYPICAL_ROWS = 4500;
/** Roughly the training rows of each full set: three of four domains, the known classes, less validation. */
const FULL_ROWS: Record<string, number> = {
  pacs: 5800,
  'digits-dg': 8600,
  'terra-incognita': 13_000,
  'office-home': 5700,
  vlcs: 5800,
};

function rowsSeen({ epochs = 1, steps, batchSize }: Training, rows = TYPICAL_ROWS): number {
  return steps === undefined ? epochs * rows : steps * batchSize;
}

/** One pass a step through the backbone. */
export function trainingSeconds({ backbone }: TaskRun, training: Training): number {
  return 1 + rowsSeen(training) / IMAGES_A_SECOND[backbone as BackboneName];
}

/** Training a flow, and, without a bank, sampling two residuals for each row of `consumer`. */
export function flowSeconds({ dit, training, eulerSteps, bank }: Flow, consumer?: Training): number {
  const sampled = consumer && bank === undefined ? (2 * rowsSeen(consumer) * eulerSteps) / 3 : 0;
  return (rowsSeen(training) + sampled) / LATENTS_A_SECOND[dit?.size ?? 'perceptron'];
}

/** A training of the backbone. */
export function backboneLoad(
  run: TaskRun,
  training: Training,
  method?: { passes: number; networks?: number },
): Load[] {
  const length = { batchSize: training.batchSize, rows: rowsSeen(training, FULL_ROWS[run.dataset]) };
  return networkLoad(String(run.backbone), run.settings.task.size, length, method);
}

/** A flow's training on the rows whose labels are right, and then that of a classifier which samples it twice a row. */
export function flowLoads({ dataset, settings: { task } }: TaskRun, flow: Flow, classifier: Load[]): Load[] {
  const rows = rowsSeen(flow.training, FULL_ROWS[dataset] * (flow.allRows ? 1 : 1 - task.noise.rate));
  const length = { batchSize: flow.training.batchSize, rows };
  return networkLoad(`dit-${flow.dit?.size}`, task.size / flow.pooling, length).flatMap((own) => [
    own,
    ...classifier.map((load) => ({
      ...load,
      // A forward pass is a third of a step's work.
      rowOperations: load.rowOperations + (2 * flow.eulerSteps * own.rowOperations) / 3,
      // The flow keeps only its weights, and the activations of one block at a time.
      fixedBytes: load.fixedBytes + own.fixedBytes / 2 + own.rowBytes,
    })),
  ]);
}
