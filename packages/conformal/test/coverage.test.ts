import { calibrate, coverageLaw, loadPredictor } from '@uq/conformal';
import { createRandom } from '@uq/tensor-utils';
import { describe, expect, it } from 'vitest';
import { CALIBRATED, mean, simulate, throughJson } from './support.ts';

const pool = simulate(4000, 8, 1, 2);

/** The coverage after each of many random splits of the pool. */
function coverages(options, rows: number, splits: number, testRows = 100) {
  const random = createRandom(rows);
  return Array.from({ length: splits }, (_, seed) => {
    const picked = Array.from(random.permutation(pool.labels.length).subarray(0, rows + testRows));
    const [logits, labels] = [picked.map((i) => pool.logits[i]), picked.map((i) => pool.labels[i])];
    const predictor = calibrate(
      { logits: logits.slice(0, rows), labels: labels.slice(0, rows) },
      { ...options, seed },
    );
    return predictor.evaluate(logits.slice(rows), labels.slice(rows)).coverage;
  });
}

/** Within 3.5 standard errors, which must be small enough to tell a rank from its neighbour. */
function expectMean(values: number[], exact: number, rankStep: number) {
  const error = Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)) / values.length);
  expect(7 * error).toBeLessThan(rankStep);
  expect(Math.abs(mean(values) - exact)).toBeLessThan(3.5 * error);
}

describe('mean coverage over many splits is ⌈(n + 1)(1 − alpha)⌉ / (n + 1)', () => {
  // With 13 rows and alpha 0.2 that is 12 / 14.
  it.each([
    ...CALIBRATED.map((method) => ({ method })),
    { method: 'aps', randomized: false },
    { method: 'raps', randomized: false, kReg: 1 },
    { epsilon: 0 },
    { evidence: 'softplus', baseRates: [0.3, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1] },
    { method: (probabilities, { uniform }) => probabilities.map((p) => uniform / p) },
  ])('for %o', (options) => {
    expectMean(coverages({ ...options, alpha: 0.2 }, 13, 300, 40), 12 / 14, 1 / 14);
  });

  it.each([
    { temperature: 'fit' },
    { method: 'raps', lambda: 'size', kReg: 'fit', temperature: 'fit' },
    { method: 'raps', lambda: 'adaptivity' },
    { method: 'auto' },
  ])('where n counts the rows not set aside, for %o', (options) => {
    expectMean(coverages({ ...options, alpha: 0.2, tuningShare: 0.5 }, 26, 250, 40), 12 / 14, 1 / 14);
  });
});

it('delta bounds how often one calibration set covers too little', () => {
  // The true class's LAC score is uniform here, so the threshold is the coverage itself.
  const random = createRandom(5);
  const thresholds = (level) =>
    Array.from({ length: 500 }, () => {
      const probabilities = Array.from({ length: 100 }, () => random.uniform());
      return calibrate({ probabilities, labels: new Array(100).fill(1) }, level).threshold;
    });
  const shortfalls = (values: number[]) => mean(values.map((coverage) => Number(coverage < 0.9)));
  const plain = thresholds({});
  expect(shortfalls(plain)).toBeGreaterThan(0.35);
  expect(shortfalls(thresholds({ delta: 0.1 }))).toBeLessThan(0.1);
  const [low, high] = coverageLaw(100).interval;
  expect(mean(plain.map((coverage) => Number(coverage > low && coverage < high)))).toBeCloseTo(0.9, 1);
});

describe.each(['aps', 'raps', 'saps', 'topk', 'base'])('randomised %s', (method) => {
  const data = simulate(2000, 8, 2, 2);
  const predictor = calibrate(data, { method, seed: 7 });
  const sets = predictor.predict(pool.logits);

  it('covers 1 − alpha, and gives the same sets one row at a time and after each reload', () => {
    expect(Math.abs(predictor.evaluate(pool.logits, pool.labels).coverage - 0.9)).toBeLessThan(0.025);
    expect(pool.logits.slice(0, 300).flatMap((row) => predictor.predict([row]))).toEqual(sets.slice(0, 300));
    const stored = throughJson(predictor);
    expect(pool.logits.slice(0, 30).flatMap((row) => loadPredictor(stored).predict([row]))).toEqual(
      sets.slice(0, 30),
    );
  });

  it('follows the seed', () => {
    expect(calibrate(data, { method, seed: 7 }).predict(pool.logits)).toEqual(sets);
    expect(calibrate(data, { method, seed: 8 }).predict(pool.logits)).not.toEqual(sets);
  });
});

it('draws are uniform, also over rows that are permutations or near copies of one another', () => {
  const random = createRandom(3);
  const permuted = Array.from({ length: 2000 }, () => Array.from(random.permutation(8)));
  const near = permuted.map((_, i) => [1 + i * 2 ** -23, 0, 0, 0, 0, 0, 0, 0]);
  const predictor = calibrate(pool, { method: 'topk' });
  for (const rows of [permuted, near]) {
    const draws = predictor
      .scores(rows)
      .map((scores) => Math.min(...scores))
      .sort((a, b) => a - b);
    // Kolmogorov's bound at the 0.1% level.
    expect(Math.max(...draws.map((u, i) => Math.abs(u - i / 2000)))).toBeLessThan(1.95 / Math.sqrt(2000));
  }
});
