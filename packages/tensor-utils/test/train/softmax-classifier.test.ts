import { useBackend } from '@uq/tensor-utils/backend';
import { batchNorm, dense, sequential } from '@uq/tensor-utils/nn';
import { SoftmaxClassifier } from '@uq/tensor-utils/train';
import { beforeAll, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { blobs, describeClassifierContract } from '#test-support/classifier-contract';

describeClassifierContract(SoftmaxClassifier);

beforeAll(() => useBackend('wasm'));

it('scores by the textbook formulas, and ranks rows that float32 would tie', async () => {
  const model = new SoftmaxClassifier({ classes: 2, adapt: false });
  await model.fit({ inputs: [[0], [1]], labels: [0, 1] }, { epochs: 1 });
  model.head.weight.assign([0, 1]);
  model.head.bias?.assign([0, 0]);
  const { predicted, uncertainty } = await model.predict([[-Math.log(3)], [40], [50]]);
  expect(predicted).toEqual([0, 1, 1]);
  // The first row's probabilities are 3/4 and 1/4.
  const { maxProbability, entropy, energy } = uncertainty;
  expectClose(
    [maxProbability[0], entropy[0], energy[0]],
    [0.25, Math.log(4) - 0.75 * Math.log(3), -Math.log(4 / 3)],
    1e-6,
  );
  expectClose(maxProbability.slice(1).map(Math.log), [-40, -50]);
});

it('is still unfitted after a fit that took no step', async () => {
  const model = new SoftmaxClassifier({ classes: 3 });
  await expect(model.fit(blobs(9), { augment: { flip: true } })).rejects.toThrow(
    uqError('SHAPE_MISMATCH', /images/),
  );
  await expect(model.predict(blobs(1).inputs)).rejects.toThrow(uqError('NOT_FITTED', /fit/));
  expect((await model.fit(blobs(9), { epochs: 1 })).steps).toBe(1);
});

it('keeps its running statistics when the loss is not finite', async () => {
  const model = new SoftmaxClassifier({ classes: 3, backbone: sequential(dense(4, 4), batchNorm(4)) });
  await model.fit(blobs(9), { epochs: 1 });
  const before = await model.save();
  const spoilt = model.fit(blobs(9), { augment: (values) => values.fill(NaN) });
  await expect(spoilt).rejects.toThrow(uqError('NON_FINITE_LOSS', /step 0/));
  expect(await model.save()).toEqual(before);
});
