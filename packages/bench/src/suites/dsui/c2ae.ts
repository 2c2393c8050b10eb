import * as tf from '@tensorflow/tfjs-core';
import { dense, type ForwardContext, type Layer, Module, oneHot, withoutGradient } from '@uq/tensor-utils/nn';
import { type Batch, passOver, type TrainingStep } from '@uq/tensor-utils/train';
import { type Detector, readout } from './evaluate.ts';
import { imageDecoder } from './image-decoder.ts';
import type { Trainer } from './trainer.ts';

/** α, the weight of the reconstruction under the right class. */
const MATCH_WEIGHT = 0.9;

/** C2AE's decoder. A class, written with 1 and −1, scales and shifts the features before they become an image. */
export class Decoder extends Module {
  readonly modulation: Layer;
  readonly body: Layer;

  constructor(width: number, classes: number, body: Layer) {
    super();
    this.modulation = dense(classes, 2 * width);
    this.body = body;
  }

  /** The mean absolute difference of each image from what its features and class decode to, `[batch]`. */
  errors(features: tf.Tensor, targets: tf.Tensor, images: tf.Tensor, context: ForwardContext): tf.Tensor {
    const condition = tf.sub(tf.mul(targets, 2), 1);
    const [scale, shift] = tf.split(this.modulation.forward(condition, context), 2, 1);
    const decoded = this.body.forward(tf.add(tf.mul(features, scale), shift), context);
    return tf.mean(tf.abs(tf.sub(decoded, images)), [1, 2, 3]);
  }

  /** Under its own class a row must decode to its image, and under another class to an image of that class. */
  loss(features: tf.Tensor, { inputs, targets, labels }: Batch, step: TrainingStep): tf.Tensor {
    const rows = [...labels.keys()];
    const partners = rows.map((row) => {
      const others = rows.filter((other) => labels[other] !== labels[row]);
      return others.length > 0 ? others[step.random.integer(others.length)] : row;
    });
    const [classes, images] = [targets, inputs].map((x) => tf.gather(x, [...rows, ...partners]));
    const errors = this.errors(tf.concat([features, features]), classes, images, step);
    return tf.sum(tf.mul(tf.mean(tf.reshape(errors, [2, -1]), 1), [MATCH_WEIGHT, 1 - MATCH_WEIGHT]));
  }
}

/**
 * C2AE (Oza and Patel, 2019): a decoder learns on the features of a trained classifier, which stays as it is. The score
 * is the smallest error under any class. The paper's extreme value model only sets a threshold, which no area needs.
 */
export async function trainC2ae(trainer: Trainer): Promise<Detector> {
  const { image, classes, width } = trainer;
  const encoder = await trainer.classifier();
  const decoder = new Decoder(width, classes, imageDecoder(width, image));
  const encode = (images: tf.Tensor) => withoutGradient(() => encoder.features(images));
  await trainer.generative(decoder, {
    loss: (batch, step) => decoder.loss(encode(batch.inputs), batch, step),
  });
  const leastError = (images: tf.Tensor) => {
    const [features, rows] = [encode(images), images.shape[0]];
    const errors = Array.from({ length: classes }, (_, label) =>
      tf.tidy(() => decoder.errors(features, oneHot(Array(rows).fill(label), classes), images, {})),
    );
    return tf.min(tf.stack(errors, 1), 1);
  };
  return async (images) => {
    const { predicted } = await encoder.predict(images);
    const errors = (await passOver(images, leastError)).map(([error]) => error);
    return { own: readout(predicted, errors) };
  };
}
