import * as tf from '@tensorflow/tfjs-core';
import { crossEntropy, dense, getWeights, oneHot, relu, sequential, stackRows } from '@uq/tensor-utils/nn';
import { train } from '@uq/tensor-utils/train';
import type { Settings } from '../base/options.ts';
import { pick } from '../data/split-rows.ts';
import { type DenseLayer, denseLayer } from './dense-layers.ts';

/** Features of about unit spread, with their class indices. */
export interface LabelledFeatures {
  features: Float32Array[];
  labels: Int32Array;
  classes: number;
}

const HIDDEN_UNITS = 128;
const BATCH_SIZE = 128;
const EPOCHS = 15;
const STEPS = { least: 200, most: 500 };
/** Adam moves every weight by about its rate, so the rate for a wider row is lower: this over the root of the width. */
const LEARNING_RATE = 0.06;
const WEIGHT_DECAY = 0.3;

/** Trains a head with one hidden layer on these rows. */
export async function trainMlp(
  { features, labels, classes }: LabelledFeatures,
  rows: readonly number[],
  { seed, signal }: Settings,
): Promise<DenseLayer[]> {
  const width = features[0].length;
  const layers = [dense(width, HIDDEN_UNITS), dense(HIDDEN_UNITS, classes)];
  const module = sequential(layers[0], relu(), layers[1]);
  const steps = Math.ceil((EPOCHS * rows.length) / BATCH_SIZE);
  try {
    await train(
      {
        module,
        rows: rows.length,
        loadBatch(places) {
          const batch = pick(rows, [...places]);
          return { inputs: stackRows(pick(features, batch)), targets: oneHot(pick(labels, batch), classes) };
        },
        loss: ({ inputs, targets }, step) => tf.mean(crossEntropy(module.forward(inputs, step), targets)),
      },
      {
        steps: Math.min(STEPS.most, Math.max(STEPS.least, steps)),
        batchSize: BATCH_SIZE,
        optimizer: { name: 'adamw', weightDecay: WEIGHT_DECAY },
        learningRate: LEARNING_RATE / Math.sqrt(width),
        schedule: 'cosine',
        seed,
        signal,
      },
    );
    const trained = await Promise.all(layers.map(getWeights));
    return trained.map(({ weight, bias }) => denseLayer(weight.data, bias.data));
  } finally {
    module.dispose();
  }
}
