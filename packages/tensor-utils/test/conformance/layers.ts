// The /nn side of fixtures/layers.py, under the same names.
import * as tf from '@tensorflow/tfjs-core';
import * as keras from '@tensorflow/tfjs-layers';
import { createRandom } from '@uq/tensor-utils';
import * as nn from '@uq/tensor-utils/nn';

const TRAINING = { training: true, updateStatistics: false };

/** A new layer as a function of the batch and of its parameters, in their order. */
const layer =
  (build: () => nn.Layer, context = {}) =>
  (x, ...values) => {
    const module = build();
    const weights = {};
    for (const [i, [path, parameter]] of [...module.parameters()].entries()) {
      if (parameter.buffer) parameter.assign(values[i]);
      else weights[path] = values[i];
    }
    const output = module.forward(x, module.substitute(weights, context));
    module.dispose();
    return output;
  };

function embedding(weight) {
  const table = nn.embedding(6, 7);
  return table.forward([3, 0, 3, 5], table.substitute({ weight }));
}

/** PyTorch draws other masks, so what is compared is the same: a value where it was kept, plus where it was not. */
function dropout(x) {
  const drop = (input) => nn.dropout(0.25).forward(input, { training: true, random: createRandom(1) });
  const dropped = tf.cast(tf.equal(drop(tf.ones(x.shape)), 0), 'float32');
  return tf.add(drop(x), tf.mul(tf.div(x, 0.75), dropped));
}

function kerasNetwork(...inputs) {
  const model = nn.withoutGradient(() =>
    keras.sequential({
      layers: [
        keras.layers.conv2d({
          inputShape: [8, 6, 5],
          filters: 4,
          kernelSize: 3,
          padding: 'same',
          activation: 'relu',
        }),
        keras.layers.batchNormalization({ epsilon: 1e-5 }),
        keras.layers.globalAveragePooling2d({}),
        keras.layers.dense({ units: 3 }),
      ],
    }),
  );
  const output = layer(() => nn.fromLayersModel(model), TRAINING)(...inputs);
  model.dispose();
  return output;
}

export const layers = {
  dense: layer(() => nn.dense(7, 9)),
  'dense on tokens': layer(() => nn.dense(8, 3, { bias: false })),
  'dense with spectral norm': layer(() => nn.dense(7, 9, { spectralNorm: true }), TRAINING),
  conv2d: layer(() => nn.conv2d(5, 4, 3, { padding: 1 })),
  'conv2d at stride 2': layer(() => nn.conv2d(5, 4, 3, { padding: 1, stride: 2, bias: false })),
  'conv2d with a spectral bound': layer(() => nn.conv2d(5, 4, 3, { spectralNorm: 0.5 }), TRAINING),
  'batchNorm of images in training': layer(() => nn.batchNorm(5), { training: true }),
  'batchNorm of rows in training': layer(() => nn.batchNorm(7), { training: true }),
  'batchNorm of images at inference': layer(() => nn.batchNorm(5)),
  'batchNorm of rows at inference': layer(() => nn.batchNorm(7)),
  layerNorm: layer(() => nn.layerNorm(8)),
  multiHeadAttention: layer(() => nn.multiHeadAttention(8, 2)),
  embedding,
  'dropout, over its own mask': dropout,
  maxPool2d: layer(() => nn.maxPool2d(3, { stride: 2, padding: 1 })),
  avgPool2d: layer(() => nn.avgPool2d(3, { stride: 2, padding: 1 })),
  globalAvgPool2d: layer(nn.globalAvgPool2d),
  flatten: layer(() => nn.flatten({ channelsFirst: true })),
  standardize: layer(() => nn.standardize(0.5, 0.25)),
  relu: layer(nn.relu),
  leakyRelu: layer(nn.leakyRelu),
  gelu: layer(nn.gelu),
  'gelu by tanh': layer(() => nn.gelu({ approximate: 'tanh' })),
  silu: layer(nn.silu),
  tanh: layer(nn.tanh),
  sigmoid: layer(nn.sigmoid),
  softplus: nn.softplus,
  lgamma: nn.lgamma,
  digamma: nn.digamma,
  trigamma: nn.trigamma,
  logSoftmax: nn.logSoftmax,
  crossEntropy: nn.crossEntropy,
  stopGradient: (x) => tf.mul(x, nn.stopGradient(x)),
  sequential: layer(() =>
    nn.sequential(
      nn.conv2d(5, 4, 3, { padding: 1 }),
      nn.relu(),
      nn.maxPool2d(2),
      nn.flatten(),
      nn.dense(48, 3),
    ),
  ),
  fromLayersModel: kerasNetwork,
};
