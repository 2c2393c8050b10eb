import { readFileSync } from 'node:fs';
import * as tf from '@tensorflow/tfjs-core';
import {
  cosinePath,
  dit,
  flowMatchingLoss,
  independentPairing,
  linearPath,
  optimalTransportPairing,
  samplePath,
} from '@uq/flow-matching';
import { useBackend } from '@uq/tensor-utils/backend';
import { loadTorchWeights } from '@uq/tensor-utils/nn';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import { expectParameterGradients, randomTensor } from '#test-support/gradients';
import references from './fixtures/references.json';

beforeAll(() => useBackend('wasm'));
deepFreeze(references);

describe('paths', () => {
  it.each([
    ['linear', linearPath()],
    ['cosine', cosinePath()],
  ])('%s joins its ends, at the velocity that it states', async (_, path) => {
    const [source, target] = [randomTensor([2, 3], 0), randomTensor([2, 3], 1)];
    const at = (time) => samplePath(path, { source, target, times: [time, time] });
    expectClose(await at(0).position.data(), await source.data(), 1e-6);
    expectClose(await at(1).position.data(), await target.data(), 1e-6);
    const difference = tf.div(tf.sub(at(0.31).position, at(0.29).position), 0.02);
    expectClose(await at(0.3).velocity.data(), await difference.data(), 1e-3);
  });

  it('gives the loss of Eq. 6', async () => {
    // By hand: xₜ = (1.5, 1) and the velocity is (2, 4), so the identity field is off by 0.5 and 3.
    const pairs = { source: tf.tensor([[1, 0]]), target: tf.tensor([[3, 4]]), times: [0.25] };
    expectClose(await flowMatchingLoss((x) => x, pairs).data(), [(0.25 + 9) / 2]);
    expect(linearPath({ finalNoise: 0.25 })(1).source).toBe(0.25);
    expect(() => flowMatchingLoss((x) => tf.sum(x), pairs)).toThrow(uqError('SHAPE_MISMATCH', /field/));
  });
});

describe('pairing', () => {
  const { source, target, order } = references.pairing;

  it("finds SciPy's assignment", () => {
    expect([...optimalTransportPairing(source, target)]).toEqual(order);
    expect([...independentPairing(source, target)]).toEqual([...order.keys()]);
    expect(() => optimalTransportPairing([[NaN]], [[0]])).toThrow(uqError('NON_FINITE', /source/));
  });

  it('is a permutation within each group, and monotone on a line, ties included', () => {
    const point = fc.integer({ min: -5, max: 5 });
    const rows = fc.array(fc.tuple(point, point, fc.nat(2)), { minLength: 1, maxLength: 20 });
    const property = fc.property(rows, (list) => {
      const groups = list.map((row) => row[2]);
      const chosen = [
        ...optimalTransportPairing(
          list.map(([x]) => [x]),
          list.map(([, y]) => [y]),
          groups,
        ),
      ];
      expect(new Set(chosen).size).toBe(list.length);
      expect(chosen.map((row) => groups[row])).toEqual(groups);
      const crosses = (i, j) =>
        groups[i] === groups[j] && (list[chosen[i]][0] - list[chosen[j]][0]) * (list[i][1] - list[j][1]) < 0;
      expect(list.some((_, i) => list.some((_, j) => crosses(i, j)))).toBe(false);
    });
    fc.assert(property, { seed: 0 });
  });
});

describe('dit', () => {
  const { x, y, ...input } = references.dit;
  const small = () => dit({ rowShape: [4, 6, 3], conditions: [3, 2], width: 8, heads: 2 });

  it('matches PyTorch on the same random weights, and its gradients match differences', async () => {
    const field = small();
    loadTorchWeights(field, readFileSync(new URL('fixtures/dit.safetensors', import.meta.url)));
    expectClose(await field.forward(tf.tensor(x), input).data(), y, 1e-5);
    await expectParameterGradients(field, (context) => field.forward(tf.tensor(x), input, context));
  });

  it('starts at zero', async () => {
    expectClose(await tf.max(tf.abs(small().initialize(0).forward(tf.tensor(x), input))).data(), [0]);
  });

  // Peebles and Xie, Table 4: 33, 130 and 458 million at patch 2 on 32 × 32 × 4 latents of 1,000 classes.
  it.each([
    ['S', 33],
    ['B', 130],
    ['L', 458],
  ] as const)('has the published size at %s', (size, millions) => {
    const parameters = [
      ...dit({ rowShape: [32, 32, 4], conditions: [1000], size })
        .parameters()
        .values(),
    ];
    expect(
      Math.round(parameters.reduce((sum, { shape }) => sum + tf.util.sizeFromShape(shape), 0) / 1e6),
    ).toBe(millions);
  });
});
