import { createRandom, dotProducts, fitLinearProbe, productsWith, setThreads } from '@uq/tensor-utils';
import { afterEach, expect, it, vi } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { BIAS_INPUT } from '../../src/regression/cross-entropy.ts';
import { inverseCurvature } from '../../src/regression/curvature.ts';
import { solveRidge } from '../../src/regression/ridge-solver.ts';
import reference from '../fixtures/training/logistic.json';

afterEach(() => {
  vi.unstubAllGlobals();
  setThreads();
});

const between = async () => {};

/** Normal rows, each moved along its class's own column. */
function draw(rows: number, width: number, classes: number, seed = 0) {
  const random = createRandom(seed);
  const labels = Int32Array.from({ length: rows }, (_, row) => row % classes);
  const features = Array.from(labels, (label) =>
    Float32Array.from({ length: width }, (_, k) => random.normal() + 2 * Number(k === label)),
  );
  return { features, labels, classes };
}

it.each(['with', 'without'])(
  "finds scikit-learn's solution, by a gradient that agrees with central differences, %s WebAssembly",
  async (wasm) => {
    vi.resetModules();
    if (wasm === 'without') vi.stubGlobal('WebAssembly', undefined);
    const { crossEntropy, logitsAt } = await import('../../src/regression/cross-entropy.ts');
    const loss = crossEntropy(draw(30, 3, 7));
    const point = Float64Array.from({ length: 28 }, (_, i) => Math.sin(i) / 10);
    const slopes = point.map((value, i) => {
      const [up, down] = [0.004, -0.004].map((step) => loss(point.with(i, value + step)).value);
      return (up - down) / 0.008;
    });
    expectClose(loss(point).gradient, slopes, 1e-3);

    expect(reference.biasInput).toBe(BIAS_INPUT);
    const features = reference.inputs.map((row) => Float32Array.from(row));
    const data = { features, labels: Int32Array.from(reference.labels), classes: 3 };
    const { point: solution } = await solveRidge(
      { evaluate: crossEntropy(data), precondition: inverseCurvature(data) },
      { point: new Float64Array(12), pairs: [] },
      { penalty: reference.penalty, tolerance: 1e-9, between },
    );
    const columns = [0, 1, 2].map((k) => Float64Array.from(reference.weights, (row) => row[k]));
    expectClose(solution, columns, 5e-3);
    const rows = features.map((row) => Float64Array.of(...row, BIAS_INPUT));
    expectClose(logitsAt(solution, features), dotProducts(rows, columns), 0.02);
  },
);

it('gives the same bits on any number of threads, and with other work in between', async () => {
  const data = draw(1500, 130, 21);
  const answers = async (threads: number, pause = between) => {
    setThreads(threads);
    const rows = [...data.labels.keys()];
    const plan = { rows, folds: [{ training: rows.slice(100), heldOut: rows.slice(0, 100) }] };
    const { weights } = await fitLinearProbe(data, Array(130).fill(1), pause, plan);
    const some = data.features.slice(0, 70);
    const products = [productsWith(data.features)(some), dotProducts(some, data.features)];
    return [[weights], ...products].map((rows) => Buffer.concat(rows.map(bytesOf)));
  };
  const bytesOf = (row) => new Uint8Array(row.buffer, row.byteOffset, row.byteLength);
  const other = productsWith(draw(900, 130, 2, 1).features);
  const alone = await answers(1);
  const shared = await answers(3, async () => void other(data.features.slice(0, 1)));
  expect(shared.map((bytes, i) => bytes.equals(alone[i]))).toEqual([true, true, true]);
});

it('follows a plan: its held-out rows in order, its calibration, and only its rows', async () => {
  const data = draw(90, 4, 3);
  const rows = Array.from({ length: 60 }, (_, row) => row);
  const plan = {
    rows,
    folds: [{ training: rows.slice(0, 45), heldOut: rows.slice(45).reverse() }],
    calibrate: vi.fn((_logits, _labels) => ({ temperature: 2, loss: 1 })),
  };
  const fit = (given) => fitLinearProbe(given, [1, 1, 1, 1], between, plan);
  const probe = await fit(data);
  const [logits, labels] = plan.calibrate.mock.calls[0];
  expect(labels).toEqual(plan.folds[0].heldOut.map((row) => row % 3));
  expect(probe.heldOutLogits).toEqual(logits.map((row) => row.map((logit) => logit / 2)));
  expect(await fit({ ...data, labels: data.labels.slice().fill(0, 60) })).toEqual(probe);
});
