// Expected values come from fixtures/reference.py, or are worked out beside the test.
import { calibrate, coverageLaw, rowsNeeded } from '@uq/conformal';
import { describe, expect, it } from 'vitest';
import { deepFreeze, expectClose, uqError } from '#test-support/assertions';
import reference from './fixtures/reference.json';
import { simulate, toProbabilities } from './support.ts';

const { logits, labels, weights } = deepFreeze(reference);
const data = { logits: logits.slice(0, 60), labels: labels.slice(0, 60) };
const [newLogits, newLabels] = [logits.slice(60), labels.slice(60)];
const asBits = (set: number[]) => set.reduce((bits, k) => bits + 2 ** k, 0);

describe.each(reference.cases)('$options', (expected) => {
  const options = { ...expected.options, alpha: 0.2, randomized: false };
  const predictor = calibrate(data, options);

  it('has the scores, threshold, sets and p-values of the float64 reference', () => {
    expectClose(predictor.scores(newLogits.slice(0, 2)), expected.scores, 3e-7);
    expectClose(predictor.threshold, expected.threshold, 3e-7);
    expect(predictor.predict(newLogits).map(asBits)).toEqual(expected.sets);
    expectClose(predictor.pValues(newLogits.slice(0, 1)), expected.pValues);
  });

  it('has its metrics', () => {
    const evaluation = predictor.evaluate(newLogits, newLabels);
    expectClose(
      Object.keys(expected.metrics).map((name) => evaluation[name]),
      Object.values(expected.metrics),
    );
  });

  it('has its weighted sets', () => {
    const weighted = calibrate({ ...data, weights: weights.slice(0, 60) }, options);
    const sets = weighted.predict(newLogits, { weights: weights.slice(60) });
    expect(sets.map((set) => set.length)).toEqual(expected.weightedSizes);
  });
});

describe('the threshold', () => {
  /** Two-class rows whose LAC scores are 1/1024, 2/1024 and so on. */
  const ladder = (rows: number) => ({
    probabilities: Array.from({ length: rows }, (_, i) => [1 - (i + 1) / 1024, (i + 1) / 1024]),
    labels: new Array(rows).fill(0),
  });

  it.each([
    [9, 0.7, 3],
    [9, 0.1, 9],
    [99, 0.29, 71],
    [19, 1 - 0.95, 19],
    [9, 1 - 0.9, 9],
  ])('for %i rows and alpha %f has rank %i, with equal weights too', (rows, alpha, rank) => {
    const predictor = calibrate(ladder(rows), { alpha });
    expect(predictor.threshold).toBe(rank / 1024);
    const { probabilities } = ladder(rows + 1);
    const weighted = calibrate({ ...ladder(rows), weights: new Array(rows).fill(0.1) }, { alpha });
    expect(weighted.predict(probabilities, { weights: new Array(rows + 1).fill(0.1) })).toEqual(
      predictor.predict(probabilities),
    );
  });

  it.each(reference.toleranceRanks)(
    'with delta has the rank of the binomial bound: %o',
    ({ rows, rank, ...level }) => {
      expect(coverageLaw(rows, level).a).toBe(rank);
      if (rows < 1024) expect(calibrate(ladder(rows), level).threshold).toBe(rank / 1024);
    },
  );
});

it.each(reference.laws)(
  'coverageLaw($rows, $alpha) is the Beta law and Theorem 8',
  ({ rows, alpha, values }) => {
    const { mean, standardDeviation, interval, gamma, uncertainty } = coverageLaw(rows, { alpha });
    expectClose([mean, standardDeviation, interval, gamma, uncertainty], values, 1e-9);
  },
);

it('rowsNeeded is the count at which calibrate stops refusing', () => {
  // 1 / 10 ≤ 0.1, and 0.9²² ≤ 0.1 < 0.9²¹.
  for (const [level, rows] of [
    [{}, 9],
    [{ delta: 0.1 }, 22],
  ] as const) {
    expect(rowsNeeded(level)).toBe(rows);
    expect(calibrate(simulate(rows, 3, 1), level).threshold).toBeLessThan(Infinity);
    expect(() => calibrate(simulate(rows - 1, 3, 1), level)).toThrow(
      uqError('TOO_FEW_ROWS', RegExp(`least ${rows} `)),
    );
  }
});

it('rowsNeeded with a tolerance follows the normal approximation', () => {
  // 1.645² · 0.9 · 0.1 / 0.01² is 2,435.
  expectClose(rowsNeeded({ tolerance: 0.01 }) / 2435, 1, 0.02);
});

it('Base takes the fewest classes that reach 1 − alpha, and needs no rows', () => {
  const rows = [
    [0.5, 0.3, 0.2],
    [0.1, 0.7, 0.2],
    [0.05, 0.05, 0.9],
    [0, 1, 0],
  ];
  const predictor = calibrate(
    { probabilities: [rows[0]], labels: [0] },
    { method: 'base', randomized: false },
  );
  expect(predictor.predict(rows)).toEqual([[0, 1, 2], [1, 2], [2], [1]]);
});

it('randomised scores take one draw u from the last weight of each class', () => {
  const scoresOf = (options) => calibrate(data, { lambda: 0.05, kReg: 2, ...options }).scores(newLogits)[0];
  const [p] = toProbabilities(newLogits);
  const rank = scoresOf({ method: 'topk', randomized: false });
  const u = rank[0] - scoresOf({ method: 'topk' })[0];
  const lastWeights = {
    topk: p.map(() => 1),
    aps: p,
    raps: p.map((value, k) => value + (rank[k] > 2 ? 0.05 : 0)),
    saps: p.map((value, k) => (rank[k] > 1 ? 0.05 : value)),
  };
  expect(u).toBeGreaterThan(0);
  for (const [method, last] of Object.entries(lastWeights)) {
    const plain = scoresOf({ method, randomized: false });
    expectClose(
      scoresOf({ method }),
      plain.map((score, k) => score - u * last[k]),
      3e-7,
    );
  }
});

it('ECP with its parts spelt out is the default ECP', () => {
  const spelt = { baseRates: new Array(12).fill(1 / 12), utility: (row) => toProbabilities([row])[0] };
  expectClose(calibrate(data, spelt).scores(newLogits), calibrate(data).scores(newLogits), 3e-7);
});

it('evaluate sorts rows into the bands of size and difficulty', () => {
  const predictor = calibrate(
    { probabilities: [[1, 0, 0, 0, 0]], labels: [0] },
    { method: 'base', randomized: false },
  );
  const sure = [0.95, 0.05, 0, 0, 0];
  const flat = [0.2, 0.2, 0.2, 0.2, 0.2];
  const { bySize, byDifficulty, byClass, accuracy } = predictor.evaluate([sure, sure, flat], [0, 1, 4]);
  const rowsOf = (bands) =>
    bands.map((band) => [band.min, band.max, band.count, band.coverage, band.meanSize]);
  const unused = [
    [7, 10, 0, null, null],
    [11, 100, 0, null, null],
    [101, 1000, 0, null, null],
  ];
  expect(rowsOf(bySize)).toEqual([[0, 1, 2, 0.5, 1], [2, 3, 0, null, null], [4, 6, 1, 1, 5], ...unused]);
  expect(rowsOf(byDifficulty)).toEqual([[1, 1, 1, 1, 1], [2, 3, 1, 0, 1], [4, 6, 1, 1, 5], ...unused]);
  expect(byClass.map(({ coverage }) => coverage)).toEqual([1, 0, null, null, 1]);
  expect(accuracy).toBe(1 / 3);
});

it('ECP breaks the tie that, as printed, fills every set of a weak two-class model', () => {
  const [weak, test] = [1, 2].map((seed) => simulate(2000, 2, seed, 1.2));
  expect(calibrate(weak, { epsilon: 0 }).evaluate(test.logits, test.labels).meanSize).toBe(2);
  const { coverage, meanSize } = calibrate(weak).evaluate(test.logits, test.labels);
  expect(Math.abs(coverage - 0.9)).toBeLessThan(0.025);
  expect(meanSize).toBeLessThan(1.5);
});
