// Each classifier's training loss, against the bare losses that losses.test.ts checks in float64.
import * as tf from '@tensorflow/tfjs-core';
import * as edl from '@uq/edl';
import { useBackend } from '@uq/tensor-utils/backend';
import { oneHot } from '@uq/tensor-utils/nn';
import { beforeAll, expect, it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { blobs } from '#test-support/classifier-contract';

const data = blobs(12);
const outliers = [[1, -1, 2, 0]];
const exp = (z, prior) => edl.concentration(z, { evidence: 'exp', prior });
const withKl = (rows, alpha, y, weight, prior = 1) =>
  tf.add(rows, tf.mul(edl.misleadingEvidenceKl(alpha, y, prior), weight));

const cases = [
  [edl.EdlClassifier, { klWeight: 3 }, (z, y) => edl.evidentialLoss(z, y, { klWeight: 0.6 })],
  [
    edl.FisherEdlClassifier,
    { determinantWeight: 0.1 },
    (z, y, alpha = edl.concentration(z)) =>
      withKl(edl.fisherLoss(alpha, y, { determinantWeight: 0.1 }), alpha, y, 0.2),
  ],
  [
    edl.RelaxedEdlClassifier,
    { annealEpochs: 4 },
    (z, y, alpha = edl.concentration(z, { prior: 0.1 })) =>
      withKl(edl.squaredLoss(alpha, y, { variance: false }), alpha, y, 0.5, 0.1),
  ],
  [
    edl.ReEdlClassifier,
    { prior: 0.8 },
    (z, y) => edl.squaredLoss(edl.concentration(z, { prior: 0.8 }), y, { variance: false }),
  ],
  [edl.DaedlClassifier, {}, (z, y) => withKl(edl.squaredLoss(exp(z, 1e-6), y), exp(z, 1e-6), y, 0.05)],
  [
    edl.PostNetClassifier,
    { entropyWeight: 1 },
    (z, y) => edl.posteriorNetworkLoss(exp(z, 1), y, { entropyWeight: 1 }),
  ],
].map(([Method, options, loss]) => ({ name: Method.name, Method, options, loss }));

/** The loss of the third epoch, with weights that stay still. */
async function thirdLoss(model, extra = {}): Promise<number> {
  const losses = [];
  await model.fit(data, {
    epochs: 3,
    learningRate: 1e-12,
    onProgress: ({ loss }) => losses.push(loss),
    ...extra,
  });
  expect(losses).toHaveLength(3);
  return losses[2];
}

beforeAll(() => useBackend('wasm'));

it.each(cases)('$name minimises its published loss', async ({ Method, options, loss }) => {
  const model = new Method({ classes: 3, adapt: false, ...options });
  const reported = await thirdLoss(model);
  const logits = (model.head.output ?? model.head).forward(tf.tensor2d(data.inputs), { training: true });
  expectClose(reported, tf.mean(loss(logits, oneHot(data.labels, 3))).dataSync(), 1e-5);
});

it.each(['forward', 'reverse'])(
  'a %s prior network adds the weighted loss of its outliers',
  async (direction) => {
    const model = new edl.PriorNetworkClassifier({ classes: 3, direction, outlierWeight: 7 });
    const reported = await thirdLoss(model, { outliers });
    const mean = (rows, y) =>
      tf.mean(edl.priorNetworkLoss(model.forward(tf.tensor2d(rows)).alpha, y, { direction })).dataSync()[0];
    expectClose(
      reported,
      mean(data.inputs, oneHot(data.labels, 3)) + 7 * mean(outliers, tf.zeros([1, 3])),
      1e-5,
    );
  },
);
