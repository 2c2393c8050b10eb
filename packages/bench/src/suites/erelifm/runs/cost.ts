// Rough times on two cores, for the estimate of the time left.
import type { BackboneName, Flow, TaskRun, Training } from './settings.ts';

const IMAGES_A_SECOND: Record<BackboneName, number> = {
  'short-conv-net': 5000,
  'conv-net': 1000,
  resnet18: 18,
  'vit-b-16': 1.5,
};
const LATENTS_A_SECOND: Record<Flow['dit']['size'], number> = { tiny: 4000, S: 4, B: 1.1, L: 0.3 };
const TYPICAL_ROWS = 4500;

function rowsSeen({ epochs = 1, steps, batchSize }: Training): number {
  return steps === undefined ? epochs * TYPICAL_ROWS : steps * batchSize;
}

/** One pass a step through the backbone. */
export function trainingSeconds({ backbone }: TaskRun, training: Training): number {
  return 1 + rowsSeen(training) / IMAGES_A_SECOND[backbone as BackboneName];
}

/** Training a flow, and, without a bank, sampling two residuals for each row of `consumer`. */
export function flowSeconds({ dit, training, eulerSteps, bank }: Flow, consumer?: Training): number {
  const sampled = consumer && bank === undefined ? (2 * rowsSeen(consumer) * eulerSteps) / 3 : 0;
  return (rowsSeen(training) + sampled) / LATENTS_A_SECOND[dit.size];
}
