import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import { getWeights, group, lossGradients, Parameter } from '@uq/tensor-utils/nn';
import { train } from '@uq/tensor-utils/train';
import { beforeAll, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';

beforeAll(() => useBackend('wasm'));

/** Fits one number to the row indices by least squares, so the answer is their mean. */
function meanTask(rows: number, extra = {}) {
  const module = group({ w: new Parameter([], 0) }).initialize(0);
  return {
    module,
    rows,
    loadBatch: (indices: Int32Array) => ({ indices, nested: [tf.tensor(Array.from(indices))] }),
    loss: ({ nested }, step) => tf.mean(tf.square(tf.sub(nested[0], module.w.read(step)))),
    ...extra,
  };
}
const weight = async (task) => (await getWeights(task.module)).w.data[0];

it('reaches the least-squares answer, and reports each step and epoch', async () => {
  const task = meanTask(9);
  const seen: number[][] = [];
  const onProgress = ({ epoch, step, steps, learningRate }) => seen.push([epoch, step, steps, learningRate]);
  const schedule = ({ step }) => (step === 0 ? 1 : 0.5);
  const { history } = await train(task, {
    epochs: 2,
    optimizer: 'sgd',
    learningRate: 0.5,
    schedule,
    onProgress,
  });
  expectClose(await weight(task), 4, 1e-6);
  expect(seen).toEqual([
    [0, 1, 2, 0.5],
    [1, 2, 2, 0.25],
  ]);
  // The mean square of 0 … 8, then their variance.
  expectClose(
    history.map(({ loss }) => loss),
    [204 / 9, 60 / 9],
    1e-6,
  );
});

it('visits each row once an epoch, in a new order, with no batch of one', async () => {
  const batches: number[][] = [];
  const result = await train(meanTask(9, { afterStep: ({ indices }) => void batches.push([...indices]) }), {
    steps: 5,
    batchSize: 4,
  });
  expect(batches.map(({ length }) => length)).toEqual([4, 5, 4, 5, 4]);
  const [first, second] = [batches.slice(0, 2).flat(), batches.slice(2, 4).flat()];
  expect([first.toSorted(), second.toSorted()]).toEqual(Array(2).fill([0, 1, 2, 3, 4, 5, 6, 7, 8]));
  expect(first).not.toEqual(second);
  expect(result).toMatchObject({ steps: 5, stoppedEarly: false, history: { length: 3 } });
});

it('runs a gradient step of its own, and hands back the records', async () => {
  const heard: number[] = [];
  const task = meanTask(4, {
    gradients: ({ nested: [rows] }, step) =>
      lossGradients(task.module, step, () => ({
        loss: tf.mul(task.module.w.read(step), -3),
        records: { rows, mean: tf.mean(rows) },
      })),
    afterStep: (_, { rows }) => void heard.push(...rows),
  });
  const { history } = await train(task, {
    epochs: 1,
    batchSize: 2,
    shuffle: false,
    optimizer: 'sgd',
    learningRate: 1,
  });
  expect([heard, history[0].metrics, await weight(task)]).toEqual([[0, 1, 2, 3], { mean: 1.5 }, 6]);
});

it('stops early, and ends on the best epoch', async () => {
  const [losses, weights] = [[5, 3, 2.95, 4, 1], [] as number[]];
  const task = meanTask(9, {
    validate: async () => ({ loss: losses[weights.push(await weight(task)) - 1] }),
  });
  const result = await train(task, { earlyStopping: { patience: 2, minDelta: 0.1 } });
  expect(result).toMatchObject({ steps: 4, stoppedEarly: true, bestEpoch: 1 });
  expect(new Set(weights).size).toBe(4);
  expect(await weight(task)).toBe(weights[1]);
});

it.each([
  ['no early stopping', undefined, undefined],
  ['restoreBest off', { restoreBest: false }, 0],
  ['another metric', { metric: 'accuracy' }, 3],
])(
  "resumed with %s, does not go back to the checkpoint's best epoch",
  async (_, earlyStopping, bestEpoch) => {
    // The loss is best in the first epoch, and the accuracy in the last.
    const create = () => {
      const task = meanTask(9, {
        validate: async () => ({ loss: 5 + (await weight(task)), accuracy: await weight(task) }),
      });
      return task;
    };
    const [plain, resumed, saved] = [create(), create(), [] as Uint8Array[]];
    await train(plain, { epochs: 4 });
    const save = (bytes: Uint8Array) => void saved.push(bytes);
    await train(create(), { epochs: 2, earlyStopping: {}, checkpoints: { save } });
    const result = await train(resumed, { epochs: 4, earlyStopping, checkpoints: { resume: saved[1] } });
    expect([await weight(resumed), result.bestEpoch]).toEqual([await weight(plain), bestEpoch]);
  },
);

it('lets a timer abort it', async () => {
  const endless = train(meanTask(9), { steps: 1e9, signal: AbortSignal.timeout(20) });
  await expect(endless).rejects.toThrow(uqError('ABORTED', /after \d+ of 1000000000 steps/));
});

it.each([
  ['a loss of NaN', (loss) => tf.mul(loss, NaN), uqError('NON_FINITE_LOSS', /NaN at step 1, in epoch 1/)],
  ['a loss for each row', (loss) => tf.stack([loss, loss]), uqError('SHAPE_MISMATCH', /mean/)],
  ['a constant loss', () => tf.scalar(1), uqError('INVALID_OPTION', /no trainable/)],
])('stops at %s, with the last good weights and no leak', async (_, spoil, error) => {
  const plain = meanTask(9);
  const task = {
    ...plain,
    loss: (batch, step) => (step.step ? spoil(plain.loss(batch, step)) : plain.loss(batch, step)),
  };
  const before = tf.memory().numTensors;
  await expect(train(task)).rejects.toThrow(error);
  expect(tf.memory().numTensors).toBe(before);
  // Adam's first step is the learning rate.
  expectClose(await weight(task), 0.001, 1e-7);
});

it('notices weights that the last gradient spoilt', async () => {
  const task = meanTask(2, { loss: (_, step) => tf.sqrt(task.module.w.read(step)) });
  await expect(train(task, { epochs: 1 })).rejects.toThrow(uqError('NON_FINITE', /made w NaN/));
});

it.each([
  [{ epochs: 0 }, /epochs/],
  [{ epochs: 1, steps: 1 }, /only one/],
  [{ learningRate: '0.1' }, /learningRate/],
  [{ optimizer: 'rmsprop' }, /adamw/],
  [{ schedule: () => NaN }, /schedule's value/],
  [{ earlyStopping: {} }, /validation/],
  [{ signal: new AbortController() }, /controller.signal/],
  [{ checkpoints: { everySteps: 2 } }, /checkpoints.save/],
])('refuses %o', async (options, message) => {
  await expect(train(meanTask(4), options as never)).rejects.toThrow(uqError('INVALID_OPTION', message));
});
