import * as tf from '@tensorflow/tfjs-core';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { batchNorm, dense, getWeights, sequential, silu } from '@uq/tensor-utils/nn';
import { train } from '@uq/tensor-utils/train';
import { beforeAll, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';

beforeAll(() => useBackend('wasm'));

const random = createRandom(0);
const rows = Array.from({ length: 11 }, () => [random.normal(), random.normal(), random.normal()]);

/** An autoencoder on some of the rows, in their order. */
async function fit(middle, options, data = rows) {
  const module = sequential(dense(3, 4), middle, dense(4, 3));
  const [sizes, heard]: number[][] = [[], []];
  const { history } = await train(
    {
      module,
      rows: data.length,
      loadBatch: (indices) => ({ indices, nested: [tf.tensor(Array.from(indices, (row) => data[row]))] }),
      loss: ({ indices, nested: [x] }, step) => {
        sizes.push(indices.length);
        const each = tf.mean(tf.squaredDifference(module.forward(x, step), x), 1);
        return { loss: tf.mean(each), records: { each, mean: tf.mean(each) } };
      },
      afterStep: (_, { each }) => void heard.push(...each),
    },
    { steps: 1, optimizer: 'sgd', learningRate: 0.1, shuffle: false, ...options },
  );
  const weights = await getWeights(module);
  const trained = [...module.trainableParameters().keys()].flatMap((path) => [...weights[path].data]);
  module.dispose();
  return { trained, sizes, heard, history };
}

it('takes the whole batch’s step from parts of unequal size, and frees them', async () => {
  const whole = await fit(silu(), { steps: 3 });
  const tensors = tf.memory().numTensors;
  const parts = await fit(silu(), { steps: 3, microBatchSize: 4 });
  expect(tf.memory().numTensors).toBe(tensors);
  expect(new Set(parts.sizes)).toEqual(new Set([3, 4]));
  expectClose(parts.trained, whole.trained, 1e-6);
  expectClose(parts.heard, whole.heard, 1e-6);
  expectClose(parts.history[2].loss, whole.history[2].loss, 1e-6);
  expectClose(parts.history[2].metrics.mean, whole.history[2].metrics.mean, 1e-6);
});

it('normalises each part by its own statistics', async () => {
  const parts = await fit(batchNorm(4), { microBatchSize: 5 }, rows.slice(0, 10));
  const whole = await fit(batchNorm(4), {}, rows.slice(0, 10));
  const first = await fit(batchNorm(4), {}, rows.slice(0, 5));
  const second = await fit(batchNorm(4), {}, rows.slice(5, 10));
  expectClose(
    parts.trained,
    first.trained.map((value, i) => (value + second.trained[i]) / 2),
    1e-6,
  );
  expect(Math.max(...parts.trained.map((value, i) => Math.abs(value - whole.trained[i])))).toBeGreaterThan(
    1e-3,
  );
});

it('refuses a size that is no count', () =>
  expect(fit(silu(), { microBatchSize: 0 })).rejects.toEqual(uqError('INVALID_OPTION', /microBatchSize/)));
