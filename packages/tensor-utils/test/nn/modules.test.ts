import * as tf from '@tensorflow/tfjs-core';
import * as tfl from '@tensorflow/tfjs-layers';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import * as nn from '@uq/tensor-utils/nn';
import { Optimizer } from '@uq/tensor-utils/train';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { expectParameterGradients, randomTensor } from '#test-support/gradients';

beforeAll(() => useBackend('wasm'));

const run = (layer: nn.Layer, x: tf.Tensor, context = {}) => tf.tidy(() => layer.forward(x, context)).array();

describe('a module', () => {
  it('names its parameters by their fields, and lists a shared one once', () => {
    const shared = nn.dense(2, 2, { bias: false });
    const module = nn.group({ blocks: [nn.sequential(nn.relu(), nn.batchNorm(2)), shared], again: shared });
    const paths = [
      'blocks.0.1.weight',
      'blocks.0.1.bias',
      'blocks.0.1.running_mean',
      'blocks.0.1.running_var',
      'blocks.1.weight',
    ];
    expect([...module.parameters().keys()]).toEqual(paths);
    shared.freeze();
    expect([...module.trainableParameters().keys()]).toEqual(paths.slice(0, 2));
  });

  it("starts in PyTorch's range, by seed and path, and keeps values that it has", async () => {
    const create = (seed: number) =>
      nn.group({ a: nn.conv2d(4, 8, 5), b: nn.conv2d(4, 8, 5) }).initialize(seed);
    const weights = await nn.getWeights(create(0));
    expectClose(
      [Math.min(...weights['a.weight'].data), Math.max(...weights['a.weight'].data)],
      [-0.1, 0.1],
      0.002,
    );
    expect(weights['a.weight']).not.toEqual(weights['b.weight']);
    expect(await nn.getWeights(create(0).initialize(1))).toEqual(weights);
    expect(await nn.getWeights(create(1))).not.toEqual(weights);
  });

  it('says what is wrong', () => {
    const layer = nn.dense(3, 2);
    expect(() => run(layer, tf.ones([1, 3]))).toThrow(uqError('NOT_FITTED', /initialize/));
    expect(() => run(layer.initialize(0), tf.ones([1, 4]))).toThrow(uqError('SHAPE_MISMATCH', /3.*\[1, 4\]/));
    expect(() => layer.substitute({ kernel: tf.ones([3, 2]) })).toThrow(uqError('SHAPE_MISMATCH', /kernel/));
    expect(() => nn.sequential(nn.relu as never)).toThrow(uqError('INVALID_OPTION', /not a layer/));
    expect(() => nn.conv2d(1, 1, 3, { padding: 'same' as never })).toThrow(
      uqError('INVALID_OPTION', /padding/),
    );
    expect(() => run(nn.dropout(), tf.ones([1, 3]), { training: true })).toThrow(
      uqError('INVALID_OPTION', /random/),
    );
    layer.dispose();
    expect(() => run(layer, tf.ones([1, 3]))).toThrow(uqError('DISPOSED', /disposed/));
  });

  it('takes a meta gradient at adapted weights, and keeps its own', async () => {
    // For L = w², the step from w = 3 at rate 0.25 gives 1.5, where the gradient is 3.
    const module = nn.group({ w: new nn.Parameter([], 3), unused: new nn.Parameter([], 1) }).initialize(0);
    const loss = (context) => tf.square(module.w.read(context));
    const inner = nn.lossGradients(module, {}, loss);
    const outer = nn.lossGradients(module, nn.adaptedContext(module, {}, inner.gradients, 0.25), loss);
    const sum = nn.addGradients(inner.gradients, outer.gradients, 0.5);
    expect(Object.keys(sum)).toEqual(['w']);
    expect(await Promise.all([outer.loss, sum.w, module.w.variable].map((x) => x.array()))).toEqual([
      2.25, 7.5, 3,
    ]);
  });
});

it('drops the asked share, with a new mask for each pass', async () => {
  const context = { dropout: true, random: createRandom(0) };
  const mask = async () =>
    Array.from(
      await nn
        .dropout(0.2)
        .forward(tf.ones([1, 40_000]), context)
        .data(),
    );
  const [first, second] = [await mask(), await mask()];
  const share = (test: (i: number) => boolean) => first.filter((_, i) => test(i)).length / first.length;
  expect(new Set(first)).toEqual(new Set([0, 1.25]));
  // The standard errors are 0.002 and 0.001.
  expectClose(
    share((i) => !first[i]),
    0.2,
    0.008,
  );
  expectClose(
    [share((i) => !first[i] && !second[i]), share((i) => !first[i] && !first[i + 1])],
    [0.04, 0.04],
    0.004,
  );
});

function functionalModel() {
  const input = tfl.input({ shape: [3] });
  const inner = tfl.sequential({
    layers: [tfl.layers.batchNormalization({ inputShape: [4] }), tfl.layers.dropout({ rate: 0.5, seed: 1 })],
  });
  return tfl.model({ inputs: input, outputs: inner.apply(tfl.layers.dense({ units: 4 }).apply(input)) });
}

describe.each([
  ['our layers', () => nn.sequential(nn.dense(3, 4), nn.batchNorm(4), nn.dropout()).initialize(0)],
  ['a nested LayersModel', () => nn.fromLayersModel(functionalModel())],
])('the context steers %s', (_, create) => {
  const training = (seed = 0) => ({ training: true, random: createRandom(seed) });

  it('moves statistics only in a plain training pass', async () => {
    const [layer, x] = [create(), randomTensor([8, 3])];
    const before = await nn.getWeights(layer);
    await run(layer, x);
    await run(layer, x, { ...training(), updateStatistics: false });
    await run(layer, x, { dropout: true, random: createRandom(0) });
    expect(await run(layer.freeze(), x, { training: true, dropout: false })).toEqual(await run(layer, x));
    expect(await nn.getWeights(layer)).toEqual(before);
    await run(layer.freeze(false), x, training());
    expect(await nn.getWeights(layer)).not.toEqual(before);
  });

  it('draws masks from the context, and can drop with batch norm off', async () => {
    const [layer, x] = [create(), randomTensor([8, 3])];
    expect(await run(layer, x, training(0))).toEqual(await run(layer, x, training(0)));
    expect(await run(layer, x, training(0))).not.toEqual(await run(layer, x, training(1)));
    const plain = (await run(layer, x)).flat();
    const dropped = (await run(layer, x, { dropout: true, random: createRandom(0) })).flat();
    expect(dropped).toContain(0);
    expectClose(
      dropped,
      dropped.map((value, i) => value && 2 * plain[i]),
      1e-6,
    );
  });

  it('computes at substitute weights', async () => {
    const [layer, x] = [create(), randomTensor([8, 3])];
    await expectParameterGradients(layer, (context) => layer.forward(x, context), { step: 0.003 });
  });
});

it('leaves frozen what a LayersModel marks as not trainable', () => {
  const model = functionalModel();
  model.layers[2].trainable = false;
  expect([...nn.fromLayersModel(model).trainableParameters().keys()]).toEqual(['0.kernel', '0.bias']);
});

describe('spectral norm', () => {
  /** diag(3, 1), whose largest singular value is 3. */
  const diagonal = (spectralNorm: true | number) => {
    const layer = nn.dense(2, 2, { bias: false, spectralNorm });
    layer.weight.assign([3, 0, 0, 1]);
    return layer.initialize(0);
  };

  it.each([
    [true, 1],
    [1.5, 1.5],
    [5, 3],
  ] as const)('set to %s gives the norm %s', async (setting, norm) => {
    expectClose(await run(diagonal(setting), tf.eye(2)), [norm, 0, 0, norm / 3], 1e-5);
  });

  it('normalises once for inference, again after an update, and frees that copy', async () => {
    const gradients = {
      weight: tf.tensor([
        [-3, 0],
        [0, 0],
      ]),
    };
    const before = tf.memory().numTensors;
    const layer = diagonal(true);
    expect(tf.tidy(() => layer.effectiveWeight({}).id)).toBe(tf.tidy(() => layer.effectiveWeight({}).id));
    new Optimizer(layer, 'sgd').step(gradients, 1);
    expectClose(await layer.effectiveWeight({}).data(), [1, 0, 0, 1 / 6], 1e-5);
    layer.dispose();
    expect(tf.memory().numTensors).toBe(before);
  });

  it('follows the weight as it trains, even from all zeros', async () => {
    const layer = nn.dense(2, 2, { bias: false, spectralNorm: true, weightInitializer: 0 }).initialize(0);
    expectClose(await run(layer, tf.eye(2), { training: true }), [0, 0, 0, 0]);
    layer.weight.assign([1, 0, 0, 4]);
    for (let pass = 0; pass < 8; pass++) await run(layer, tf.eye(2), { training: true });
    expectClose(await run(layer, tf.eye(2)), [0.25, 0, 0, 1], 1e-5);
  });
});
