import { smallCnn } from '@uq/backbones';
import type { Examples } from '@uq/files';
import { findWrongLabels, type WrongLabels } from '@uq/osdg-nl';
import { progressLine } from '@uq/report';
import { type BackendName, useBackend } from '@uq/tensor-utils/backend';
import { dense, type Layer, relu, sequential } from '@uq/tensor-utils/nn';

/** How to train. */
export interface TrainingFlags {
  epochs?: number;
  partition?: boolean;
  seed: number;
  backend: BackendName | 'auto';
}

const BATCH_SIZE = 64;
const LEAST_EPOCHS = 10;
const MOST_EPOCHS = 40;
/** Few rows get more epochs, so that the network still takes about this many steps. */
const LEAST_STEPS = 200;
const HIDDEN_WIDTH = 128;

/** Centres each column in place, and scales all by one factor to a mean square of 1, so that any unit will do. */
function standardize({ data, shape: [rows] }: Examples['inputs']): void {
  const width = data.length / rows;
  const means = new Float64Array(width);
  for (let i = 0; i < data.length; i++) means[i % width] += data[i] / rows;
  let squares = 0;
  for (let i = 0; i < data.length; i++) squares += (data[i] - means[i % width]) ** 2;
  const scale = Math.sqrt(squares / data.length) || 1;
  for (let i = 0; i < data.length; i++) data[i] = (data[i] - means[i % width]) / scale;
}

function backboneFor([, size, , channels]: readonly number[]): Layer {
  if (channels === undefined) return sequential(dense(size, HIDDEN_WIDTH), relu());
  return smallCnn({ size, channels, width: 8, features: 64 });
}

/** Trains a small network on the examples, whose inputs it rescales in place, and judges each label by what it learnt. */
export async function trainNetwork(
  { inputs, labels, classes }: Examples,
  flags: TrainingFlags,
): Promise<WrongLabels> {
  await useBackend(flags.backend);
  standardize(inputs);
  const wanted = Math.ceil(LEAST_STEPS / Math.ceil(labels.length / BATCH_SIZE));
  const { seed, epochs = Math.min(MOST_EPOCHS, Math.max(LEAST_EPOCHS, wanted)) } = flags;
  const progress = progressLine();
  const training = {
    epochs,
    batchSize: BATCH_SIZE,
    learningRate: inputs.shape.length > 2 ? 0.003 : 0.001,
    onProgress: ({ epoch }: { epoch: number }) => progress.show(`Epoch ${epoch + 1} of ${epochs}`),
  };
  const options = { classes: classes.length, backbone: backboneFor(inputs.shape), seed, training };
  return findWrongLabels(
    { inputs, labels },
    { ...options, partition: flags.partition ? {} : undefined },
  ).finally(progress.clear);
}
