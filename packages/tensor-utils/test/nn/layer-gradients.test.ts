import * as tf from '@tensorflow/tfjs-core';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import * as nn from '@uq/tensor-utils/nn';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectGradients, expectParameterGradients, randomTensor } from '#test-support/gradients';

beforeAll(() => useBackend('wasm'));

const IMAGES = [2, 5, 6, 2];
const LAYERS: [string, () => nn.Layer, number[]][] = [
  ['dense', () => nn.dense(3, 4), [2, 3]],
  ['dense over tokens', () => nn.dense(3, 4), [2, 5, 3]],
  ['bounded spectral dense', () => nn.dense(3, 4, { spectralNorm: 0.5 }), [2, 3]],
  ['conv2d', () => nn.conv2d(2, 3, 3, { padding: 1 }), IMAGES],
  ['strided conv2d', () => nn.conv2d(2, 3, 3, { padding: 1, stride: 2 }), IMAGES],
  ['spectral conv2d', () => nn.conv2d(2, 3, 2, { spectralNorm: true }), IMAGES],
  ['maxPool2d', () => nn.maxPool2d(3, { stride: 2, padding: 1 }), IMAGES],
  ['avgPool2d', () => nn.avgPool2d(2), IMAGES],
  ['globalAvgPool2d', nn.globalAvgPool2d, IMAGES],
  ['flatten', () => nn.flatten({ channelsFirst: true }), IMAGES],
  ['standardize', () => nn.standardize([1, 2], [0.5, 2]), IMAGES],
  ['batchNorm of images', () => nn.batchNorm(2), IMAGES],
  ['batchNorm of rows', () => nn.batchNorm(3), [6, 3]],
  ['layerNorm', () => nn.layerNorm(5), [2, 3, 5]],
  ['multiHeadAttention', () => nn.multiHeadAttention(6, 2, { dropout: 0.2 }), [2, 3, 6]],
  ['dropout', () => nn.dropout(0.3), [3, 4]],
  ['relu', nn.relu, [3, 4]],
  ['leakyRelu', () => nn.leakyRelu(0.2), [3, 4]],
  ['gelu', nn.gelu, [3, 4]],
  ['gelu by tanh', () => nn.gelu({ approximate: 'tanh' }), [3, 4]],
  ['silu', nn.silu, [3, 4]],
  ['tanh', nn.tanh, [3, 4]],
  ['sigmoid', nn.sigmoid, [3, 4]],
];

describe.each([true, false])('gradients match central differences, with training %s', (training) => {
  it.each(LAYERS)('%s', async (_, create, shape) => {
    const layer = create().initialize(3);
    const x = randomTensor(shape, 2);
    const context = () => ({ training, updateStatistics: false, random: createRandom(0) });
    await expectGradients((input) => layer.forward(input, context()), [x], { step: 0.003 });
    if (layer.trainableParameters().size === 0) return;
    await expectParameterGradients(layer, (inner) => layer.forward(x, inner), { training, step: 0.003 });
  });
});

it('differentiates an embedding with a repeated index', async () => {
  const table = nn.embedding(4, 3).initialize(0);
  await expectParameterGradients(table, (context) => table.forward([2, 0, 2], context));
});

it('would notice a wrong gradient', async () => {
  const wrong = (x: tf.Tensor) => tf.mul(x, nn.stopGradient(x));
  await expect(expectGradients(wrong, [randomTensor([4])])).rejects.toThrow(/differences give/);
});
