import { readFile } from 'node:fs/promises';
import { MogmmClassifier } from '@uq/mogmm';
import { createRandom } from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { beforeAll, describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import { blobs, describeClassifierContract } from '#test-support/classifier-contract';

describeClassifierContract(MogmmClassifier);

/** Each class is two Gaussians of deviation 0.5, at (±4, 4 · label), and class 0 has 3 rows in 4. */
function twoModes(rows: number, seed: number) {
  const random = createRandom(seed);
  const labels = Array.from({ length: rows }, (_, row) => Number(row % 8 >= 6));
  const inputs = labels.map((label, row) => [
    (row % 2 ? 4 : -4) + 0.5 * random.normal(),
    4 * label + 0.5 * random.normal(),
  ]);
  return deepFreeze({ inputs, labels });
}

async function fitted(options, data = twoModes(1600, 0)) {
  const model = new MogmmClassifier({ classes: 2, ...options });
  await model.fit(data, { epochs: 2, learningRate: 0.02 });
  return model;
}

describe('MogmmClassifier', () => {
  beforeAll(() => useBackend('wasm'));

  it('takes its priors from the data, and its refit finds the true density', async () => {
    const model = await fitted({ adapt: false, normalizeFeatures: false, components: 4 });
    expectClose(await model.head.fc.priors.variable.data(), [0.75, 0.25], 1e-6);
    const { density } = (
      await model.predict([
        [4, 0],
        [-4, 0.5],
        [-4, 4],
        [0, 0],
      ])
    ).uncertainty;
    // −ln(weight · N(z; mode, 0.25 · I)), from the law that the rows were drawn from.
    const atMode = (weight: number) => -Math.log(weight / (2 * Math.PI * 0.25));
    expectClose(density.slice(0, 3), [atMode(0.375), atMode(0.375) + 0.5, atMode(0.125)], 0.3);
    expect(density[3], "between a class's modes").toBeGreaterThan(8);
  });

  it('changes only `density` by the refit', async () => {
    const { inputs } = twoModes(16, 1);
    const [refitted, plain] = [
      await (await fitted({})).predict(inputs),
      await (await fitted({ refitRows: 0 })).predict(inputs),
    ];
    expect(plain.uncertainty.density).toEqual(plain.uncertainty.trainedDensity);
    expect(refitted.uncertainty.density).not.toEqual(plain.uncertainty.density);
    expect({
      ...refitted,
      uncertainty: { ...refitted.uncertainty, density: plain.uncertainty.density },
    }).toEqual(plain);
  });

  it("scores the mixture's stream from its class densities", async () => {
    const model = await fitted({});
    const [g] = (await model.outputs([[0, 2]])).classLogDensities;
    const [a, b] = Array.from(g, Math.exp);
    const p = a / (a + b);
    const { trainedDensity, mixtureMaxProbability, mixtureEntropy } = (await model.predict([[0, 2]]))
      .uncertainty;
    expectClose(
      [trainedDensity, mixtureMaxProbability, mixtureEntropy],
      [-Math.log(a + b), Math.min(p, 1 - p), -p * Math.log(p) - (1 - p) * Math.log(1 - p)],
    );
    await expect(
      model.predict([
        [0, 2],
        [1e25, 0],
      ]),
    ).rejects.toThrow(uqError('NON_FINITE', /row 1/));
  });

  it('drops the refit when more training is stopped half-way', async () => {
    const model = await fitted({});
    const stop = new AbortController();
    const more = model.fit(twoModes(200, 1), { signal: stop.signal, onProgress: () => stop.abort() });
    await expect(more).rejects.toThrow(uqError('ABORTED', /signal/));
    const { density, trainedDensity } = (await model.predict([[4, 0]])).uncertainty;
    expect(density).toEqual(trainedDensity);
  });

  it('copes with an absent class, a class of one row and a constant feature', async () => {
    const { inputs, labels } = twoModes(80, 0);
    const data = { inputs: inputs.map((row) => [...row, 7]), labels: labels.with(0, 2) };
    const { density } = (
      await (
        await fitted({ classes: 4 }, data)
      ).predict([
        [4, 0, 7],
        [4, 0, 8],
      ])
    ).uncertainty;
    expect(density[1]).toBeGreaterThan(density[0] + 10);
  });

  it('opens a model saved by release 0.1', async () => {
    // Saved after fitting blobs(96) with 2 components.
    const model = await MogmmClassifier.load(
      await readFile(new URL('fixtures/classifier-v1.safetensors', import.meta.url)),
    );
    const { inputs, labels } = blobs(9, 1);
    const { predicted, uncertainty } = await model.predict([...inputs, [3, 3, 3, 0]]);
    expect(predicted.slice(0, 9)).toEqual(labels);
    expect(uncertainty.density[9]).toBeGreaterThan(Math.max(...uncertainty.density.slice(0, 9)) + 10);
  });
});
