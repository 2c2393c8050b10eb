import * as tf from '@tensorflow/tfjs-core';
import { createRandom } from '@uq/tensor-utils';
import { createRecorder, useBackend } from '@uq/tensor-utils/backend';
import * as nn from '@uq/tensor-utils/nn';
import { SoftmaxClassifier, train } from '@uq/tensor-utils/train';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { uqError } from '#test-support/assertions';
import { hasBackend } from '#test-support/backends';

/** Enough ops for a graph. They change nothing. */
const padded = (x: tf.Tensor) => Array.from({ length: 8 }).reduce<tf.Tensor>((y) => tf.neg(y), x);

/** Runs `compute` for each pass both ways, and expects the same numbers. Returns how often a graph ran. */
function replaysOf(passes: number, compute: (pass: number) => tf.Tensor): number {
  const recorder = createRecorder();
  for (let pass = 0; pass < passes; pass++) {
    const read = (run) => tf.tidy(() => run(() => padded(compute(pass))).arraySync());
    expect(read(recorder.run), `pass ${pass}`).toEqual(read(tf.tidy));
  }
  recorder.dispose();
  return recorder.replays;
}

/** Trains a small CNN on images whose brighter half is their class. */
async function trainCnn(options: object) {
  const random = createRandom(0);
  const labels = Array.from({ length: 64 }, (_, row) => row % 2);
  const data = Float32Array.from(
    { length: 64 * 64 },
    (_, i) => random.normal() + Number(((i >> 5) & 1) === labels[i >> 6]),
  );
  const backbone = nn.sequential(
    ...[nn.conv2d(1, 8, 3, { padding: 1 }), nn.batchNorm(8), nn.relu(), nn.maxPool2d(2)],
    ...[nn.conv2d(8, 16, 1, { stride: 2 }), nn.flatten(), nn.dense(64, 16), nn.dropout(0.1)],
  );
  const model = new SoftmaxClassifier({ classes: 2, backbone });
  const inputs = { data, shape: [64, 8, 8, 1] };
  const { history } = await model.fit(
    { inputs, labels },
    { epochs: 6, batchSize: 16, learningRate: 0.01, ...options },
  );
  const features = async (precision) => (await model.embed(inputs, { precision })).flatMap((row) => [...row]);
  const found = {
    loss: history.map(({ loss }) => loss),
    bytes: await model.save(),
    exact: await features('float32'),
    rounded: await features('bfloat16'),
  };
  model.dispose();
  return found;
}

const hasNative = await hasBackend('native');
const hasBfloat16 = hasNative && createRecorder({ precision: 'bfloat16' }).precision === 'bfloat16';

describe.skipIf(!hasNative)('a recorder on native', () => {
  const values = () => tf.tensor2d([1, 2, 3, 4, 5, 6], [2, 3]);
  const late = (pass: number) => Number(pass >= 8);

  // Each is the same for eight passes, by when it is a graph, and then changes.
  it.each(
    Object.entries({
      'a number': (pass) => tf.mul(values(), 1 + late(pass)),
      'a tensor': (pass) => tf.add(values(), [0, 0, late(pass)]),
      'an index': (pass) => tf.gather(values(), [late(pass)]),
      'an axis': (pass) => tf.sum(tf.tile(values(), [3, 2]), late(pass)),
      'an attribute': (pass) => tf.leakyRelu(tf.neg(values()), 0.1 + late(pass)),
      'a shape': (pass) => tf.ones([2 + late(pass)]),
      'an op': (pass) => (late(pass) ? tf.exp : tf.log)(values()),
      'the wiring': (pass) => {
        const [a, b] = [tf.exp(values()), tf.log(values())];
        return late(pass) ? tf.sub(a, b) : tf.sub(b, a);
      },
      'which arguments are one tensor': (pass) => {
        const a = values();
        return tf.sub(a, late(pass) ? tf.tensor2d([6, 5, 4, 3, 2, 1], [2, 3]) : a);
      },
      'a value that is read half-way': (pass) =>
        tf.mul(values(), padded(tf.add(late(pass), 1)).dataSync()[0]),
      'a shape that follows from values': (pass) => tf.unique(tf.mul([1, 2, 3], late(pass))).values,
      "a special function's argument": (pass) => nn.digamma(tf.add(values(), late(pass))),
    }),
  )('does not freeze in %s', (_, compute) => {
    expect(replaysOf(10, compute)).toBeGreaterThan(0);
  });

  it('gives the slope of abs and a leaky step, in a graph too', () => {
    const x = () => tf.tensor1d([-Infinity, -2, 0, 3, Infinity]);
    const both = () => tf.stack([tf.grad(tf.abs)(x(), tf.range(1, 6)), tf.step(x(), 0.25)]);
    expect(tf.tidy(() => both().arraySync())).toEqual([
      [-1, -2, -3, 4, 5],
      [0.25, 0.25, 0.25, 1, 1],
    ]);
    expect(replaysOf(6, both)).toBeGreaterThan(0);
    expect(tf.tidy(() => tf.step([Number.NaN], 0.25).arraySync())).toEqual([Number.NaN]);
  });

  it('stops running the code of a marked pass, and gives its gradients at any weights, bit for bit', () => {
    const body = nn.sequential(nn.dense(3, 4), nn.layerNorm(4), nn.gelu(), nn.dense(4, 3)).initialize(0);
    let calls = 0;
    const pass = nn.asOneCall(body, ([x], context) => {
      calls++;
      return tf.add(x, tf.mul(body.forward(x, context), [1, 2, 3]));
    });
    const metaStep = (shift: number) => {
      const loss = (context) => tf.mean(tf.square(pass([tf.add(values(), shift)], context)));
      const inner = nn.lossGradients(body, {}, loss).gradients;
      const outer = nn.lossGradients(body, nn.adaptedContext(body, {}, inner, 0.1 * shift), loss).gradients;
      return tf.concat(
        Object.values(nn.addGradients(inner, outer, shift)).map((one) => tf.reshape(one, [-1])),
      );
    };
    tf.tidy(() => void metaStep(2));
    const [uploaded, before] = [tf.backend().binding.getNumOfTensors(), calls];
    expect(replaysOf(10, (step) => metaStep(step + 2))).toBeGreaterThan(0);
    // Each way, it runs once op by op and once to be traced. The 20 others are the passes that are not recorded.
    expect(calls - before).toBe(24);
    expect(tf.backend().binding.getNumOfTensors()).toBe(uploaded);
  });

  it('runs the code of a marked pass every time if one of its ops cannot wait', () => {
    const pass = nn.asOneCall(nn.group({}), ([x]) => tf.unique(tf.reshape(x, [-1])).values);
    expect(replaysOf(10, (step) => pass([tf.mul(values(), late(step))], {}))).toBeGreaterThan(0);
  });

  it('refuses a marked pass that reads a tensor from outside, which it would freeze in', () => {
    const outside = values();
    const pass = nn.asOneCall(nn.group({}), ([x]) => tf.add(x, outside));
    expect(() => replaysOf(3, () => pass([values()], {}))).toThrow(/not among its arguments/);
  });

  it('leaves the other ops right when one recorder runs inside another', () => {
    const inner = createRecorder();
    const compute = (pass: number) => {
      const x = tf.add(values(), pass);
      return tf.mul(
        inner.run(() => padded(tf.exp(x))),
        x,
      );
    };
    expect(replaysOf(8, compute)).toBeGreaterThan(0);
    inner.dispose();
  });

  it('throws when a deferred op fails, and leaves no tensor behind', () => {
    const [recorder, tensors] = [createRecorder(), tf.memory().numTensors];
    const divide = (by: number) => () => tf.floorDiv(tf.tensor1d([4], 'int32'), tf.tensor1d([by], 'int32'));
    recorder.run(divide(2)).dispose();
    expect(() => recorder.run(divide(0))).toThrow(/division by zero/);
    expect(tf.memory().numTensors).toBe(tensors);
    recorder.dispose();
  });

  it('replays inference, bit for bit', () => {
    const network = nn
      .sequential(
        ...[nn.conv2d(3, 8, 3, { padding: 1, stride: 2 }), nn.batchNorm(8), nn.relu(), nn.flatten()],
        ...[nn.dense(128, 16), nn.relu(), nn.dense(16, 4)],
      )
      .initialize(0);
    const recorder = createRecorder();
    for (let pass = 1; pass < 8; pass++) {
      const x = tf.randomNormal([4, 8, 8, 3], 0, 1, 'float32', pass);
      const [found, expected] = [recorder.run, tf.tidy].map((run) =>
        run(() => network.forward(x, {})).dataSync(),
      );
      expect(found).toEqual(expected);
    }
    expect(recorder.replays).toBeGreaterThan(0);
    recorder.dispose();
  });

  it('does not apply a replayed step whose loss is not finite', async () => {
    const module = nn.sequential(nn.dense(3, 2), nn.batchNorm(2));
    let weights: unknown;
    const task = {
      module,
      rows: 2,
      loadBatch: (_, { step }) => tf.mul(values(), step < 8 ? 1 : Number.NaN),
      loss: (x, step) => tf.mean(tf.square(module.forward(x, step))),
    };
    const onProgress = async () => (weights = await nn.getWeights(module));
    await expect(train(task, { steps: 10, onProgress })).rejects.toThrow(
      uqError('NON_FINITE_LOSS', /step 8/),
    );
    expect(await nn.getWeights(module)).toEqual(weights);
  });

  it.each([
    { optimizer: 'adamw', clipNorm: 0.5, augment: { flip: true } },
    { optimizer: { name: 'sgd', momentum: 0.9, weightDecay: 0.01 }, microBatchSize: 6 },
  ])('trains a CNN to the same bytes as op by op, with %j', async (options) => {
    const replayed: boolean[] = [];
    const { bytes } = await trainCnn({
      ...options,
      onProgress: (progress) => replayed.push(progress.replayed),
    });
    expect(bytes).toEqual((await trainCnn({ ...options, replay: false })).bytes);
    expect(replayed.slice(6)).not.toContain(false);
  });

  it.skipIf(!hasBfloat16)('trains and embeds in bfloat16, near float32 and the same both ways', async () => {
    const [full, mixed] = [await trainCnn({}), await trainCnn({ precision: 'bfloat16' })];
    expect(mixed.bytes).toEqual((await trainCnn({ precision: 'bfloat16', replay: false })).bytes);
    const gaps = (a: number[], b: number[]) =>
      Math.max(...a.map((value, i) => Math.abs(value - b[i]))) / Math.max(...b);
    // bfloat16 rounds to 1 part in 256.
    for (const gap of [gaps(mixed.loss, full.loss), gaps(full.rounded, full.exact)]) {
      expect(gap).toBeGreaterThan(1e-5);
      expect(gap).toBeLessThan(0.05);
    }
  });
});

describe('on wasm', () => {
  beforeAll(() => useBackend('wasm'));

  it('bfloat16 is float32, with one warning', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect((await trainCnn({ precision: 'bfloat16' })).bytes).toEqual((await trainCnn({})).bytes);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('float32 is used in place of bfloat16')]]);
    warn.mockRestore();
    await expect(trainCnn({ precision: 'float16' })).rejects.toThrow(uqError('INVALID_OPTION', /precision/));
  });

  it('the next batch is read before this step ends, and a failed read stops the step that it was for', async () => {
    const events: string[] = [];
    const read = async (rows: Int32Array) => {
      if (rows.length === 2) events.push(`read ${rows}`);
      if (rows[0] === 4 && rows.length === 2) throw new Error('unreadable');
      return new Float32Array(rows);
    };
    const model = new SoftmaxClassifier({ classes: 2, backbone: nn.dense(1, 2) });
    const data = { inputs: { rows: 6, rowShape: [1], read }, labels: [0, 1, 0, 1, 0, 1] };
    const onProgress = ({ step }) => events.push(`step ${step}`);
    await expect(model.fit(data, { batchSize: 2, shuffle: false, onProgress })).rejects.toThrow('unreadable');
    expect(events).toEqual(['read 0,1', 'read 2,3', 'step 1', 'read 4,5', 'step 2']);
  });
});
