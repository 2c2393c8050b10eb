import * as tf from '@tensorflow/tfjs-core';
import { priorNetworkLoss } from '@uq/edl';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { auroc } from '@uq/tensor-utils/metrics';
import { setWeights } from '@uq/tensor-utils/nn';
import { SoftmaxClassifier } from '@uq/tensor-utils/train';
import { beforeAll, expect, it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { expectGradients } from '#test-support/gradients';
import { evaluate, toPlane } from '../../src/suites/dsui/evaluate.ts';
import { prepareFgsm } from '../../src/suites/dsui/fgsm.ts';
import { SdeNetClassifier, sdeStem } from '../../src/suites/dsui/sde-net.ts';
import { dpnLoss } from '../../src/suites/dsui/trainer.ts';

beforeAll(() => useBackend('wasm'));

const pixels = (rows: number[][]) => ({
  data: Uint8Array.from(rows.flat()),
  shape: [rows.length, 1, rows[0].length, 1],
});

/** Each of two pixels is one class's logit, times 10. */
async function twoPixelModel() {
  const model = new SoftmaxClassifier({ classes: 2, adapt: false });
  await model.fit(
    {
      inputs: pixels([
        [0, 1],
        [1, 0],
      ]),
      labels: [0, 1],
    },
    { epochs: 1 },
  );
  setWeights(model.head, {
    weight: { data: Float32Array.of(10, 0, 0, 10), shape: [2, 2] },
    bias: { data: new Float32Array(2), shape: [2] },
  });
  return model;
}

it('attacks each row away from its own label, within the range of pixels', async () => {
  // More rows than one batch of the attack holds.
  const labels = Int32Array.from({ length: 40 }, (_, row) => Number(row % 3 === 0));
  const attack = await prepareFgsm(await twoPixelModel(), {
    inputs: pixels(Array(40).fill([30, 100])),
    labels,
  });
  expect([...attack(0.2).data]).toEqual([...labels].flatMap((label) => (label ? [81, 49] : [0, 151])));
});

it('takes mistakes and outliers as the positive class', async () => {
  // From least to most sure: a right row, an outlier, the mistake, an outlier, and two right rows.
  const test = {
    inputs: pixels([
      [10, 0],
      [30, 0],
      [50, 0],
      [0, 60],
    ]),
    labels: Int32Array.of(0, 1, 0, 1),
  };
  const run = { method: 'softmax', settings: {} };
  const { metrics } = await evaluate(await twoPixelModel(), run, {
    test,
    inputsOf: async (images) => images,
    ood: {
      far: pixels([
        [20, 0],
        [40, 0],
      ]),
    },
  });
  expect(metrics).toMatchObject({
    'own/accuracy': 75,
    'own/mistakes/entropy/auroc': expect.closeTo(200 / 3),
    'own/mistakes/entropy/aupr': 50,
    'own/far/maxProbability/auroc': 62.5,
    'own/far/maxProbability/aupr': 50,
  });
});

it('trains an SDE-Net whose drift classifies and whose diffusion rises on noise', async () => {
  const random = createRandom(0);
  const labels = Array.from({ length: 64 }, (_, row) => row % 2);
  const stripes = (noise: number) => ({
    data: Float32Array.from(
      { length: 64 * 64 },
      (_, i) => ((labels[i >> 6] ? i : i >> 3) % 2) + noise * random.normal(),
    ),
    shape: [64, 8, 8, 1],
  });
  const model = new SdeNetClassifier({
    classes: 2,
    backbone: sdeStem(1, 6),
    width: 6,
    sigma: 1,
    passes: 2,
  });
  await model.fit(
    { inputs: stripes(0.05), labels },
    { epochs: 15, batchSize: 32, learningRate: 0.02, outliers: stripes(2) },
  );
  expect((await model.predict(stripes(0.05))).predicted).toEqual(labels);
  // Chance is 0.5. Thirty steps of six channels come near 1, and do not reach it.
  const diffusions = [await model.outputs(stripes(0.05)), await model.outputs(stripes(2))].flatMap(
    ({ diffusion }) => diffusion.map(([g]) => g),
  );
  expect(
    auroc(
      diffusions,
      diffusions.map((_, row) => row >= 64),
    ),
  ).toBeGreaterThan(0.85);
});

it("adds the cross-entropy to DPN's divergence, but not for an outlier", async () => {
  const [alpha, targets] = [
    tf.tensor([
      [3, 1],
      [2, 5],
    ]),
    tf.tensor([
      [1, 0],
      [0, 0],
    ]),
  ];
  const added = tf.sub(dpnLoss(alpha, targets), priorNetworkLoss(alpha, targets, { direction: 'forward' }));
  expectClose(await added.data(), [-Math.log(3 / 4), 0], 1e-5);
  await expectGradients((values) => dpnLoss(values, targets), [alpha]);
});

it('keeps clusters apart in t-SNE', () => {
  const random = createRandom(0);
  const rows = Array.from({ length: 60 }, (_, row) =>
    Array.from({ length: 10 }, (_, k) => random.normal() + (k === row % 3 ? 10 : 0)),
  );
  const points = toPlane(rows, 0);
  const gaps = (same: boolean) =>
    points.flatMap(([x, y], i) =>
      points.filter((_, j) => (i % 3 === j % 3) === same).map(([u, v]) => Math.hypot(x - u, y - v)),
    );
  expect(Math.max(...gaps(true))).toBeLessThan(Math.min(...gaps(false)));
});
