import * as tf from '@tensorflow/tfjs-core';
import * as tfl from '@tensorflow/tfjs-layers';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { batchNorm, dense, dropout, relu, sequential } from '@uq/tensor-utils/nn';
import { beforeAll, describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from './assertions.ts';
import { hasBackend } from './backends.ts';

/** Three well-separated Gaussian classes in four dimensions, frozen. */
export function blobs(rows: number, seed = 0): { inputs: number[][]; labels: number[] } {
  const random = createRandom(seed);
  const labels = Array.from({ length: rows }, (_, row) => row % 3);
  const inputs = labels.map((label) =>
    [0, 1, 2, 3].map((k) => (k === label ? 3 : 0) + 0.5 * random.normal()),
  );
  return deepFreeze({ inputs, labels });
}

const ownBackbone = () => sequential(dense(4, 8), batchNorm(8), relu(), dropout(0.1));

function layersModel() {
  const layers = [
    tfl.layers.dense({ units: 8, inputShape: [4], activation: 'tanh' }),
    tfl.layers.dropout({ rate: 0.1 }),
  ];
  return tfl.sequential({ layers });
}

interface Contract {
  /** The method's own constructor options. Keep its head small. */
  options?: object;
  /** Options of `fit` with which it learns {@link blobs} from 96 rows. Default: 8 epochs of batch 16 at rate 0.03. */
  fit?: object;
  /** Adds what the method needs to `{ inputs, labels }`. */
  data?: (data: ReturnType<typeof blobs>) => object;
  /** `false` for a method whose `fit` cannot be resumed from a checkpoint. */
  resumes?: boolean;
}

/** Declares the tests that every classifier must pass. They run on wasm, but for that of replay. */
export function describeClassifierContract(Method, contract: Contract = {}) {
  const { data: extend = (plain) => plain, resumes = true } = contract;
  const settings = { epochs: 8, batchSize: 16, learningRate: 0.03, ...contract.fit };
  const brief = { ...settings, epochs: 2 };
  const create = (options = {}) => new Method({ classes: 3, seed: 1, ...contract.options, ...options });
  const [data, test] = [extend(blobs(96)), blobs(30, 1)];

  async function fitted(options = {}, fit: object = brief) {
    const model = create(options);
    await model.fit(data, fit);
    return model;
  }

  async function answers(pending) {
    const model = await pending;
    const prediction = await model.predict(test.inputs);
    model.dispose();
    return prediction;
  }

  it(`${Method.name} trains to the same bytes on native, op by op, replayed or resumed`, async ({ skip }) => {
    skip(!(await hasBackend('native')));
    // Noise, the rate, what follows the epoch and a short last batch all change between steps.
    const fit = { ...settings, epochs: 5, batchSize: 20, schedule: 'cosine' };
    const [saved, replayed]: [Uint8Array[], boolean[]] = [[], []];
    const bytes = async (more: object) => {
      const model = await fitted({ backbone: ownBackbone() }, { ...fit, ...more });
      return model.save().finally(() => model.dispose());
    };
    const expected = await bytes({ replay: false });
    const onProgress = (progress) => void replayed.push(progress.replayed);
    const checkpoints = resumes ? { save: (checkpoint) => void saved.push(checkpoint) } : undefined;
    expect(await bytes({ onProgress, checkpoints })).toEqual(expected);
    expect(replayed).toContain(true);
    if (resumes) expect(await bytes({ checkpoints: { resume: saved.at(-3) } })).toEqual(expected);
  });

  describe(`${Method.name} keeps the classifier contract`, () => {
    beforeAll(() => useBackend('wasm'));

    it('learns from embeddings, and answers in plain arrays', async () => {
      const prediction = await answers(fitted({}, settings));
      const { predicted, probabilities, logits, uncertainty } = prediction;
      expect(predicted.filter((label, row) => label === test.labels[row]).length).toBeGreaterThanOrEqual(27);
      expect([...probabilities, ...logits].map((row) => row.length)).toEqual(Array(60).fill(3));
      expectClose(
        probabilities.map((row) => row.reduce((sum, p) => sum + p)),
        Array(30).fill(1),
        1e-5,
      );
      expect(Object.keys(uncertainty)).toEqual(expect.arrayContaining(['maxProbability', 'entropy']));
      for (const scores of Object.values<number[]>(uncertainty))
        expect(scores.filter(Number.isFinite)).toHaveLength(30);
      expect(JSON.parse(JSON.stringify(prediction)).probabilities).toEqual(probabilities);
    });

    it('repeats itself under one seed, and not under another', async () => {
      const run = (seed: number) => answers(fitted({ seed, backbone: ownBackbone() }));
      const first = await run(0);
      expect(await run(0)).toEqual(first);
      expect((await run(1)).logits).not.toEqual(first.logits);
    });

    it.each([
      ['no backbone', () => undefined],
      ['one of our backbones', ownBackbone],
      ['a LayersModel', layersModel],
    ])('answers the same after save and load, and leaks nothing, with %s', async (_, backbone) => {
      const [first, second] = [backbone(), backbone()];
      const before = tf.memory().numTensors;
      const model = await fitted({ backbone: first });
      const loaded = await Method.load(await model.save(), { backbone: second });
      expect(await loaded.embed(test.inputs)).toEqual(await model.embed(test.inputs));
      expect(await answers(loaded)).toEqual(await answers(model));
      expect(tf.memory().numTensors).toBe(before);
    });

    it("trains a LayersModel's own weights, and leaves it alive", async () => {
      const backbone = layersModel();
      const before = await backbone.getWeights()[0].array();
      (await fitted({ backbone })).dispose();
      expect(await backbone.getWeights()[0].array()).not.toEqual(before);
    });

    it.runIf(resumes)('resumes from the middle of an epoch to the same answers', async () => {
      const stop = new AbortController();
      let resume: Uint8Array | undefined;
      const stopped = create({ backbone: ownBackbone() });
      const interrupted = stopped.fit(data, {
        ...brief,
        signal: stop.signal,
        onProgress: ({ step, steps }) => step === steps - 2 && stop.abort(),
        checkpoints: { save: (bytes) => (resume = bytes) },
      });
      await expect(interrupted).rejects.toThrow(uqError('ABORTED', /signal/));
      stopped.dispose();
      const resumed = await answers(
        fitted({ backbone: ownBackbone() }, { ...brief, checkpoints: { resume } }),
      );
      expect(resumed).toEqual(await answers(fitted({ backbone: ownBackbone() })));
    });

    it.each([
      ['bad validation rows', { validation: { inputs: [[0, 0, 0, 0]], labels: [9] } }, 'LABEL_OUT_OF_RANGE'],
      ['an augmentation of images', { augment: { flip: true } }, 'SHAPE_MISMATCH'],
    ])('answers as before when a second fit is refused for %s', async (_, options, code) => {
      const model = await fitted();
      const before = await model.predict(test.inputs);
      const uneven = { ...data, labels: blobs(96).labels.with(0, 1).with(3, 1) };
      await expect(model.fit(uneven, { ...brief, ...options })).rejects.toThrow(uqError(code, /./));
      expect(await answers(model)).toEqual(before);
    });

    it('refuses bad input clearly, and still works afterwards', async () => {
      const { inputs, labels } = blobs(96);
      const model = create();
      const fit = (change: object, options = {}) =>
        model.fit({ ...data, ...change }, { ...brief, ...options });
      expect(() => create({ clases: 3 })).toThrow(uqError('INVALID_OPTION', /clases/));
      await expect(model.predict(test.inputs)).rejects.toThrow(uqError('NOT_FITTED', /fit/));
      await expect(fit({}, { epoch: 1 })).rejects.toThrow(uqError('INVALID_OPTION', /"epoch"/));
      await expect(fit({ labels: labels.with(5, 3) })).rejects.toThrow(
        uqError('LABEL_OUT_OF_RANGE', /row 5/),
      );
      await expect(fit({ labels: labels.slice(1) })).rejects.toThrow(uqError('SHAPE_MISMATCH', /95 values/));
      await expect(fit({ inputs: inputs.with(7, [0, NaN, 0, 0]) })).rejects.toThrow(
        uqError('NON_FINITE', /row 7/),
      );
      await fit({});
      await expect(model.predict([[1, 2]])).rejects.toThrow(uqError('SHAPE_MISMATCH', /\[2\].*\[4\]/));
      await expect(model.predict([[1, 2, 3, NaN]])).rejects.toThrow(uqError('NON_FINITE', /row 0, column 3/));
      expect((await model.predict([])).probabilities).toEqual([]);
      expect((await model.predict([inputs[0]])).probabilities).toHaveLength(1);
      const bytes = await model.save();
      await expect(Method.load(bytes.subarray(0, -1))).rejects.toThrow(uqError('INVALID_FILE', /truncated/));
      model.dispose();
      await expect(model.predict(test.inputs)).rejects.toThrow(uqError('DISPOSED', /disposed/));
    });
  });
}
