import * as tf from '@tensorflow/tfjs-core';
import { smallCnn } from '@uq/backbones';
import { blankImages, type Images, imageAt } from '@uq/files/images';
import {
  argmax,
  createRandom,
  deriveSeed,
  dot,
  softmax,
  squaredDistance,
  unitVector,
} from '@uq/tensor-utils';
import { summarize } from '@uq/tensor-utils/metrics';
import { dense, group, type Layer, lossGradients, sequential, softplus } from '@uq/tensor-utils/nn';
import { type Batch, passOver, type TrainingStep } from '@uq/tensor-utils/train';
import { concatImages, pickImages } from '../../data/images/batches.ts';
import { classMeans } from '../shared/class-means.ts';
import type { Model } from '../shared/model.ts';
import { type Detector, readout } from './evaluate.ts';
import { imageDecoder } from './image-decoder.ts';
import type { Trainer } from './trainer.ts';

/** Its authors' constants: the distances in a tail, the classes that are revised, and where a shifted tail starts. */
const [TAIL_SIZE, REVISED, SHIFT] = [20, 10, 10_000];

/** The distribution function of the Weibull that is likeliest for the largest distances, once they start at `SHIFT`. */
export function fitWeibullTail(distances: readonly number[]): (distance: number) => number {
  const tail = distances.toSorted((a, b) => b - a).slice(0, TAIL_SIZE);
  if (tail.length === 0) return () => 0;
  // The logarithm of a shifted distance over the largest one, so that no power of the tail overflows.
  const logRatio = (distance: number) =>
    Math.log1p((distance - tail[0]) / (tail[0] - Math.min(...tail) + SHIFT));
  const logs = tail.map(logRatio);
  // The likelihood's slope by the shape falls as the shape grows, so bisection finds its zero.
  let [low, high] = [1, 1e12];
  while (high / low > 1 + 1e-9) {
    const shape = Math.sqrt(low * high);
    const weights = softmax(logs, 1 / shape);
    const slope = 1 / shape + summarize(logs).mean - dot(weights, logs);
    [low, high] = slope > 0 ? [shape, high] : [low, shape];
  }
  const scale = summarize(logs.map((log) => Math.exp(low * log))).mean;
  return (distance) => -Math.expm1(-Math.exp(low * logRatio(distance)) / scale);
}

/** OpenMax's blend of the Euclidean and the cosine distance. */
function distance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return Math.sqrt(squaredDistance(a, b)) / 200 + 1 - dot(unitVector(a), unitVector(b));
}

/**
 * OpenMax (Bendale and Boult, 2016) for a network whose last class is "unknown". Each of a row's largest logits shrinks
 * as far as the row lies in the tail of that class's correctly classified rows. The result gives revised probabilities.
 */
export function fitOpenMax(logits: number[][], labels: ArrayLike<number>): (row: number[]) => Float64Array {
  const counts = (row: number, label: number) => labels[row] === label && argmax(logits[row]) === label;
  const means = classMeans(logits, logits[0].length, (row, label) => Number(counts(row, label)));
  const tails = means.map((centre, label) =>
    fitWeibullTail(logits.filter((_, row) => counts(row, label)).map((own) => distance(own, centre))),
  );
  const revised = Math.min(REVISED, means.length);
  return (row) => {
    const shrunk = [...row];
    const ranked = [...row.keys()].sort((a, b) => row[b] - row[a]);
    for (const [rank, label] of ranked.slice(0, revised).entries())
      shrunk[label] *= 1 - (1 - rank / revised) * tails[label](distance(row, means[label]));
    return softmax(shrunk);
  };
}

/** How many normal draws the generator takes beside the class. */
const NOISE = 100;

/** The two gradients of a conditional GAN, in its non-saturating form. The discriminator has one logit for each class. */
export function ganGradients(
  { generator, discriminator }: Record<'generator' | 'discriminator', Layer>,
  { inputs, targets }: Batch,
  step: TrainingStep,
) {
  const noise = Float32Array.from({ length: targets.shape[0] * NOISE }, () => step.random.normal());
  const code = tf.concat([tf.tensor2d(noise, [targets.shape[0], NOISE]), targets], 1);
  const lossOf = (images: tf.Tensor, real: boolean): tf.Tensor =>
    tf.mean(softplus(tf.mul(tf.sum(tf.mul(discriminator.forward(images, step), targets), 1), real ? -1 : 1)));
  const fooling = lossGradients(group({ generator }), step, () => {
    const fakes = generator.forward(code, step);
    return { loss: lossOf(fakes, true), records: { fakes } };
  });
  const { loss, gradients } = lossGradients(group({ discriminator }), step, () =>
    tf.add(lossOf(inputs, true), lossOf(fooling.records?.fakes as tf.Tensor, false)),
  );
  return { loss, gradients: { ...gradients, ...fooling.gradients } };
}

/** Generates from mixtures of classes, and keeps the images in which the classifier does not see the mixture's main class. */
async function unknownImages(generator: Layer, closed: Model, trainer: Trainer): Promise<Images> {
  const { run, data, image, classes } = trainer;
  const random = createRandom(deriveSeed(run.seed, 'unknown-images'));
  const draw = (length: number): number[] => Array.from({ length }, () => random.normal());
  const mixtures = Array.from({ length: Math.ceil((2 * data.train.labels.length) / classes) }, () => {
    const free = draw(classes - 1);
    return [...free, free.reduce((rest, weight) => rest - weight, 1)];
  });
  const codes = mixtures.map((mixture) => [...draw(NOISE), ...mixture]);
  const pixels = await passOver(codes, (code) => tf.round(tf.mul(generator.forward(code, {}), 255)));
  const images = blankImages(pixels.length, image.size, image.size, image.channels);
  for (const [row, values] of pixels.entries()) imageAt(images, row).set(values);
  const { predicted } = await closed.predict(images);
  const unseen = [...predicted.keys()].filter((row) => predicted[row] !== argmax(mixtures[row]));
  return pickImages(images, unseen);
}

/**
 * G-OpenMax (Ge et al., 2017): a conditional GAN's images between the classes train one more class of a second
 * classifier, whose logits OpenMax then revises. The score is 1 − the largest probability of a known class.
 */
export async function trainGOpenMax(trainer: Trainer): Promise<Detector> {
  const { image, classes, data } = trainer;
  const closed = await trainer.classifier();
  const gan = group({
    generator: imageDecoder(NOISE + classes, image),
    discriminator: sequential(smallCnn({ ...image, features: 128 }), dense(128, classes)),
  });
  await trainer.generative(gan, { gradients: (batch, step) => ganGradients(gan, batch, step) });
  const unknown = await unknownImages(gan.generator, closed, trainer);
  const inputs = concatImages([data.train.inputs, unknown]);
  const labels = Int32Array.from({ length: inputs.shape[0] }, (_, row) => data.train.labels[row] ?? classes);
  const classNames = [...data.train.classNames, 'unknown'];
  const open = await trainer.classifier({ inputs, labels, classNames });
  const revise = fitOpenMax((await open.predict(inputs)).logits, labels);
  return async (images) => {
    const known = (await open.predict(images)).logits.map((row) => revise(row).subarray(0, classes));
    const scores = known.map((row) => 1 - Math.max(...row));
    return { own: readout(known.map(argmax), scores) };
  };
}
