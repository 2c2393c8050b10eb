import * as tf from '@tensorflow/tfjs-core';
import { smallCnn } from '@uq/backbones';
import { argmax } from '@uq/tensor-utils';
import { crossEntropy, dense, type Layer, oneHot, sequential, withoutGradient } from '@uq/tensor-utils/nn';
import { passOver, type TrainingStep } from '@uq/tensor-utils/train';
import { type Detector, readout } from './evaluate.ts';
import { imageDecoder } from './image-decoder.ts';
import type { Trainer } from './trainer.ts';

/** The autoencoder's code length, the symmetries of a square, and the weight of the loss that tells them apart. */
const [CODE, SYMMETRIES, SYMMETRY_WEIGHT] = [100, 8, 0.2];

/** Gives each image one of the square's symmetries, whose three bits flip it, mirror it and transpose it. */
export function applySymmetries(images: tf.Tensor, symmetries: number[]): tf.Tensor {
  return [0, 1, 2].reduce((x, bit) => {
    const moved = bit < 2 ? tf.reverse(x, bit + 1) : tf.transpose(x, [0, 2, 1, 3]);
    const chosen = symmetries.map((symmetry) => (symmetry >> bit) & 1);
    return tf.add(x, tf.mul(tf.sub(moved, x), tf.reshape(chosen, [-1, 1, 1, 1])));
  }, images);
}

/** The class of each image, and the symmetry of a moved copy. `network` gives the logits of both, side by side. */
export function selfSupervisedLoss(
  network: Layer,
  images: tf.Tensor,
  targets: tf.Tensor2D,
  step: TrainingStep,
) {
  const [rows, classes] = targets.shape;
  const symmetries = Array.from({ length: rows }, () => step.random.integer(SYMMETRIES));
  const logits = network.forward(tf.concat([images, applySymmetries(images, symmetries)]), step);
  const labelled = crossEntropy(tf.slice(logits, [0, 0], [rows, classes]), targets);
  const moved = crossEntropy(tf.slice(logits, [rows, classes]), oneHot(symmetries, SYMMETRIES));
  return tf.mean(tf.add(tf.mul(labelled, 1 - SYMMETRY_WEIGHT), tf.mul(moved, SYMMETRY_WEIGHT)));
}

/**
 * GDOSR (Perera et al., 2020): the classifier sees each image beside an autoencoder's copy of it, as further channels,
 * and also learns how the pair was turned. The score is minus the largest logit.
 */
export async function trainGdosr(trainer: Trainer): Promise<Detector> {
  const { image, classes, width } = trainer;
  const autoencoder = sequential(smallCnn({ ...image, features: CODE }), imageDecoder(CODE, image));
  await trainer.generative(autoencoder, {
    loss: ({ inputs }, step) => tf.mean(tf.square(tf.sub(autoencoder.forward(inputs, step), inputs))),
  });
  const paired = (x: tf.Tensor) => withoutGradient(() => tf.concat([x, autoencoder.forward(x, {})], 3));
  const network = sequential(trainer.backbone(2), dense(width, classes + SYMMETRIES));
  await trainer.network(network, {
    loss: ({ inputs, targets }, step) => selfSupervisedLoss(network, paired(inputs), targets, step),
  });
  return async (images) => {
    const logits = await passOver(images, (x) => network.forward(paired(x), {}));
    const known = logits.map((row) => row.subarray(0, classes));
    const scores = known.map((row) => -Math.max(...row));
    return { own: readout(known.map(argmax), scores) };
  };
}
