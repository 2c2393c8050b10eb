import { smallCnn } from '@uq/backbones';
import type { FileInputs } from '@uq/files';
import { findWrongLabelsByTraining, type WrongLabels } from '@uq/osdg-nl';
import { progressLine } from '@uq/report';
import { ColumnMoments } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { dense, type Layer, relu, sequential } from '@uq/tensor-utils/nn';
import type { Flags } from '../flags/flags.ts';

const BATCH_SIZE = 64;
const LEAST_EPOCHS = 10;
const MOST_EPOCHS = 40;
/** Few rows get more epochs, so that the network still takes about this many steps. */
const LEAST_STEPS = 200;
const HIDDEN_WIDTH = 128;

/** Centres each column in place, and scales all by one factor to a mean square of 1, so that any unit will do. */
function standardize({ data, shape: [rows] }: FileInputs['inputs']): void {
  const width = data.length / rows;
  const moments = new ColumnMoments(width).add(data);
  const means = moments.means();
  const scale = Math.sqrt(moments.variances().reduce((sum, variance) => sum + variance) / width) || 1;
  for (let i = 0; i < data.length; i++) data[i] = (data[i] - means[i % width]) / scale;
}

/** Grey images with one channel in place of three that are equal throughout. */
function withoutColour({ data, shape }: FileInputs['inputs']): FileInputs['inputs'] {
  if (shape[3] !== 3 || data.some((value, i) => value !== data[i - (i % 3)])) return { data, shape };
  return { data: data.filter((_, i) => i % 3 === 0), shape: shape.with(3, 1) };
}

function backboneFor([, size, , channels]: readonly number[]): Layer {
  if (channels === undefined) return sequential(dense(size, HIDDEN_WIDTH), relu());
  return smallCnn({ size, channels, width: 8, features: 64 });
}

/** Trains a small network on the examples, whose inputs it rescales in place, and judges each label by what it learnt. */
export async function trainNetwork(
  { inputs: given, labels, classes, groups }: FileInputs,
  flags: Flags,
): Promise<WrongLabels> {
  await useBackend(flags.backend);
  const inputs = withoutColour(given);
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
  return findWrongLabelsByTraining(
    { inputs, labels, groups },
    { ...options, partition: flags.partition ? {} : undefined },
  ).finally(progress.clear);
}
