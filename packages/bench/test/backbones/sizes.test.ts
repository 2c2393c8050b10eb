import * as tf from '@tensorflow/tfjs-core';
import { convNet, vgg16 } from '@uq/backbones';
import { useBackend } from '@uq/tensor-utils/backend';
import { beforeAll, expect, it } from 'vitest';
import { countParameters } from '../../src/suites/shared/count-parameters.ts';

beforeAll(() => useBackend('wasm'));

it("vgg16 has the parameters of torchvision's vgg16_bn features, less the convolutions' biases", () => {
  expect(countParameters(vgg16())).toBe(14_723_136 - 4224);
  const narrow = vgg16({ width: 1 }).initialize(0);
  for (const side of [16, 32, 64])
    expect(narrow.forward(tf.zeros([2, side, side, 3]), {}).shape).toEqual([2, 8]);
});

it("convNet has the Digits-DG network's 112,576 weights and 256 features", () => {
  const network = convNet().initialize(0);
  // 3·3·3·64 + 64, and three times 3·3·64·64 + 64.
  expect([countParameters(network, 'blocks.0.'), countParameters(network)]).toEqual([1792, 112_576]);
  expect(network.forward(tf.zeros([2, 32, 32, 3]), {}).shape).toEqual([2, 256]);
});
