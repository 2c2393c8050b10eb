import * as tf from '@tensorflow/tfjs-core';
import { addLabelNoise, findWrongLabelsByTraining, LossRecorder, partitionByLoss } from '@uq/osdg-nl';
import { useBackend } from '@uq/tensor-utils/backend';
import { dense, getWeights, relu, sequential } from '@uq/tensor-utils/nn';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { blobs, describeClassifierContract } from '#test-support/classifier-contract';

const { inputs, labels: truth } = blobs(300);
const labels = Object.freeze(addLabelNoise(truth, { classes: 3, rate: 0.2 }));
const training = { batchSize: 30, learningRate: 0.05 };

beforeAll(() => useBackend('wasm'));

describeClassifierContract(LossRecorder);

describe('LossRecorder', () => {
  it.each([
    ['evidential', 1],
    ['cross-entropy', 0],
  ] as const)("records each row's %s loss, in whole epochs only", async (loss, prior) => {
    const recorder = new LossRecorder({ classes: 3, loss });
    await recorder.fit({ inputs, labels }, { steps: 7, batchSize: 100, learningRate: 1e-12 });
    // The weights have not moved, so Eq. 1 can be taken from the logits, in float64.
    const expected = (await recorder.predict(inputs)).logits.map((logits, row) => {
      const alpha = logits.map((logit) => Math.exp(logit) + prior);
      return Array(2).fill(Math.log(alpha.reduce((a, b) => a + b) / alpha[labels[row]]));
    });
    expectClose(recorder.losses, expected, 1e-5);
    await recorder.fit({ inputs, labels }, { steps: 1, learningRate: 1e-12 });
    expectClose(
      recorder.losses,
      expected.map(([first]) => first),
      1e-5,
    );
    recorder.dispose();
  });

  it('stops fitting labels that do worse than chance, unless told not to', async () => {
    const lastWrongLoss = async (withholdAfter?: number) => {
      const { losses } = await findWrongLabelsByTraining(
        { inputs, labels },
        { classes: 3, withholdAfter, training },
      );
      return losses.reduce((sum, row, i) => sum + (labels[i] === truth[i] ? 0 : row[9] / 60), 0);
    };
    expect(await lastWrongLoss()).toBeGreaterThan(1.5 * (await lastWrongLoss(1)));
  });

  it('keeps its losses when a second fit is refused', async () => {
    const recorder = new LossRecorder({ classes: 3 });
    await recorder.fit({ inputs, labels }, { epochs: 1 });
    const { losses } = recorder;
    await expect(recorder.fit({ inputs, labels }, { earlyStopping: {} })).rejects.toThrow(
      uqError('INVALID_OPTION', /validation/),
    );
    expect(recorder.losses).toEqual(losses);
  });

  it('resumes with the losses that it had', async () => {
    const saved: Uint8Array[] = [];
    const [whole, resumed] = [0, 1].map(() => new LossRecorder({ classes: 3 }));
    const options = { ...training, epochs: 4 };
    await whole.fit(
      { inputs, labels },
      { ...options, checkpoints: { everySteps: 25, save: (bytes) => void saved.push(bytes) } },
    );
    await resumed.fit({ inputs, labels }, { ...options, checkpoints: { resume: saved[2] } });
    expect(resumed.losses).toEqual(whole.losses);
  });
});

describe('findWrongLabelsByTraining', () => {
  it.each([{ partition: {} }, { backbone: sequential(dense(4, 8), relu()) }])(
    'finds the wrong labels and the right ones for them %#',
    async (options) => {
      const { suspect, predicted } = await findWrongLabelsByTraining(
        { inputs, labels },
        { classes: 3, training, ...options },
      );
      expect(suspect.filter((flag, row) => flag === (labels[row] !== truth[row])).length).toBeGreaterThan(
        290,
      );
      expect(predicted.filter((label, row) => label === truth[row]).length).toBeGreaterThan(295);
    },
  );

  it.each([{}, undefined])('flags nothing in clean data, with the partition %s', async (partition) => {
    const { suspect } = await findWrongLabelsByTraining(
      { inputs, labels: truth },
      { classes: 3, training, partition },
    );
    expect(suspect).not.toContain(true);
  });

  it('changes nothing but suspect for a partition', async () => {
    const [plain, parted] = await Promise.all(
      [undefined, { rule: 'mixture' } as const].map((partition) =>
        findWrongLabelsByTraining({ inputs, labels }, { classes: 3, training: { epochs: 2 }, partition }),
      ),
    );
    const { suspect } = partitionByLoss({ losses: plain.losses, labels }, { rule: 'mixture' });
    expect(suspect).not.toEqual(plain.suspect);
    expect(parted).toEqual({ ...plain, suspect });
  });

  it('leaves a backbone that has weights as it was, and leaks nothing', async () => {
    const backbone = sequential(dense(4, 8), relu()).initialize(0);
    const [before, tensors] = [await getWeights(backbone), tf.memory().numTensors];
    await findWrongLabelsByTraining({ inputs, labels }, { classes: 3, backbone, training: { epochs: 2 } });
    expect([await getWeights(backbone), tf.memory().numTensors]).toEqual([before, tensors]);
  });

  it('refuses bad domains and options before it trains', async () => {
    const options = { classes: 3, training: { onProgress: () => expect.unreachable() } };
    await expect(findWrongLabelsByTraining({ inputs, labels, domains: [0] }, options)).rejects.toThrow(
      uqError('SHAPE_MISMATCH', /domains/),
    );
    await expect(
      findWrongLabelsByTraining({ inputs, labels }, { ...options, partition: { rul: 1 } }),
    ).rejects.toThrow(uqError('INVALID_OPTION', /"rul"/));
  });
});
