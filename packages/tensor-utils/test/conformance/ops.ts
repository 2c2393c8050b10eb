// The TensorFlow.js side of fixtures/ops.py, under the same names.
import * as tf from '@tensorflow/tfjs-core';
import { adamUpdate, batchNormTraining, momentumUpdate } from '@uq/tensor-utils/backend';
import { stopGradient } from '@uq/tensor-utils/nn';

const AS_THEY_ARE =
  'abs neg exp expm1 square sin cos erf tanh sigmoid relu log log1p sqrt rsqrt reciprocal elu selu softplus relu6 ' +
  'prelu logSigmoid floor sign step add sub mul div pow maximum minimum squaredDifference softmax logSoftmax matMul';

const steps =
  (update) =>
  (start, ...gradients) => {
    const variables = [start, tf.zerosLike(start), tf.zerosLike(start)].map((value) => tf.variable(value));
    for (const [i, gradient] of gradients.entries()) update(variables, gradient, i + 1);
    const end = tf.clone(variables[0]);
    tf.dispose(variables);
    return end;
  };

const normalised = (a, scale, offset) => batchNormTraining(a, scale, offset, 1e-5).output;
const indices = (...values) => tf.tensor1d(values, 'int32');

export const ops = {
  ...Object.fromEntries(AS_THEY_ARE.split(' ').map((name) => [name, new Map(Object.entries(tf)).get(name)])),
  leakyRelu: (a) => tf.leakyRelu(a, 0.2),
  clipByValue: (a) => tf.clipByValue(a, -0.5, 1),
  'add a bias': tf.add,
  'add a column to a row': tf.add,
  addN: (...terms) => tf.addN(terms),
  'mul by a scalar': tf.mul,
  where: (a, b) => tf.where(stopGradient(tf.greater(a, b)), a, tf.mul(b, 2)),
  comparisons: (a, b) =>
    tf.logicalOr(
      tf.logicalAnd(tf.lessEqual(a, b), tf.logicalNot(tf.less(a, 0))),
      tf.equal(tf.floor(a), tf.floor(b)),
    ),
  'sum of all': (a) => tf.sum(a),
  'sum of the first axis': (a) => tf.sum(a, 0),
  'sum of the middle axis': (a) => tf.sum(a, 1, true),
  'mean of the last axis': (a) => tf.mean(a, -1, true),
  'mean of two axes': (a) => tf.mean(a, [1, 2]),
  max: (a) => tf.max(a, 1),
  min: (a) => tf.min(a, -1, true),
  argMax: (a) => tf.argMax(a, 1),
  'argMax of booleans': (a) => tf.argMax(tf.equal(a, tf.min(a, 1, true)), 1),
  topk: (a) => tf.topk(a, 3).values,
  cumsum: (a) => tf.cumsum(a, 1),
  moments: (a) => tf.moments(a, [0, 1, 2]).variance,
  norm: (a) => tf.norm(a, 2, 1),
  logSumExp: (a) => tf.logSumExp(a, 1),
  reshape: (a) => tf.reshape(a, [15, 6]),
  transpose: (a) => tf.transpose(a, [0, 2, 1, 3]),
  'transpose of a matrix': (a) => tf.transpose(a),
  concat: (...parts) => tf.concat(parts, 1),
  stack: (...parts) => tf.stack(parts, 1),
  unstack: (a) => tf.mul(tf.unstack(a, 1)[1], tf.unstack(a, 1)[3]),
  split: (a) => tf.mul(tf.split(a, 3, 2)[0], tf.split(a, 3, 2)[2]),
  slice: (a) => tf.slice(a, [1, 2, 1], [2, 3, 4]),
  pad: (a) =>
    tf.pad(
      a,
      [
        [0, 0],
        [1, 1],
        [2, 0],
        [0, 0],
      ],
      0.5,
    ),
  tile: (a) => tf.tile(a, [2, 3]),
  broadcastTo: (a) => tf.broadcastTo(a, [3, 5, 7]),
  reverse: (a) => tf.reverse(a, 2),
  'gather rows': (a) => tf.gather(a, indices(4, 0, 4, 2)),
  'gather columns': (a) => tf.gather(a, indices(6, 1, 1), 1),
  oneHot: (a) => tf.oneHot(tf.argMax(a, 1), 7),
  'matMul, first transposed': (a, b) => tf.matMul(a, b, true),
  'matMul, second transposed': (a, b) => tf.matMul(a, b, false, true),
  'matMul, both transposed': (a, b) => tf.matMul(a, b, true, true),
  'matMul by a vector': tf.matMul,
  'matMul of batches': (a, b) => tf.matMul(a, b, false, true),
  'fused matMul': (a, b, bias) => tf.fused.matMul({ a, b, bias, activation: 'relu' }),
  'conv2d, same': (a, w) => tf.conv2d(a, w, 1, 'same'),
  'conv2d of one channel': (a, w) => tf.conv2d(a, w, 1, 'same'),
  'conv2d, valid': (a, w) => tf.conv2d(a, w, 1, 'valid'),
  'conv2d, same at stride 2': (a, w) => tf.conv2d(a, w, 2, 'same'),
  'conv2d, 1 by 1 at stride 2': (a, w) => tf.conv2d(a, w, 2, 'valid'),
  'conv2d, padded by a number': (a, w) => tf.conv2d(a, w, 2, 1),
  'conv2d, padded by a list': (a, w) =>
    tf.conv2d(a, w, 1, [
      [0, 0],
      [0, 1],
      [2, 0],
      [0, 0],
    ]),
  'conv2d, dilated': (a, w) => tf.conv2d(a, w, 1, 'same', 'NHWC', 2),
  'fused conv2d': (x, filter, bias) => tf.fused.conv2d({ x, filter, bias, strides: 1, pad: 'same' }),
  'fused conv2d with relu': (x, filter, bias) =>
    tf.fused.conv2d({ x, filter, bias, strides: 2, pad: 1, activation: 'relu' }),
  maxPool: (a) => tf.maxPool(a, 2, 2, 'valid'),
  'maxPool, overlapping': (a) => tf.maxPool(a, 3, 2, 'same'),
  'maxPool of ties': (a) => tf.maxPool(tf.tile(a, [1, 2, 2, 1]), 2, 2, 'valid'),
  avgPool: (a) => tf.avgPool(a, 2, 2, 'valid'),
  'avgPool, same': (a) => tf.avgPool(a, 3, 1, 'same'),
  resizeBilinear: (a) => tf.image.resizeBilinear(a, [11, 9], false, true),
  batchNorm: (a, mean, variance, offset, scale) => tf.batchNorm(a, mean, variance, offset, scale, 1e-3),
  'batchNormTraining of images': normalised,
  'batchNormTraining of rows': normalised,
  "batchNormTraining's statistics": (a) => {
    const { mean, variance } = batchNormTraining(a, tf.ones([6]), tf.zeros([6]), 1e-5);
    return tf.stack([mean, variance]);
  },
  adamUpdate: steps(([weight, first, second], gradient, step) =>
    adamUpdate(weight, gradient, first, second, {
      learningRate: 0.1,
      beta1: 0.8,
      beta2: 0.95,
      epsilon: 0.01,
      step,
    }),
  ),
  momentumUpdate: steps(([weight, velocity], gradient) =>
    momentumUpdate(weight, gradient, velocity, { learningRate: 0.1, momentum: 0.9 }),
  ),
  'a second derivative': tf.grad((a) => tf.mean(tf.mul(tf.softplus(a), tf.relu(a)))),
};
