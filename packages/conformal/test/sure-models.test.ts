// Very sure models, whose scores lie nearer to their bounds than float64 can tell. The references never subtract
// from 1: they work with the logarithms of the distances.
import { calibrate, calibrateAbstention, createDriftAlarm, loadPredictor } from '@uq/conformal';
import { logSumExp } from '@uq/tensor-utils';
import { describe, expect, it } from 'vitest';
import { CALIBRATED, simulate, throughJson, toProbabilities } from './support.ts';

const [held, test] = [1, 2].map((seed) => simulate(500, 10, seed, 3));
const times = (factor: number, logits: readonly number[][]) =>
  logits.map((row) => row.map((z) => factor * z));
const without = (row: number[], k: number) => row.filter((_, j) => j !== k);

/** Anything that rises with the exact score of class k. */
const ORDER = {
  lac: (row: number[], k: number) => logSumExp(without(row, k)) - row[k],
  aps: (row: number[], k: number) => logSumExp(row) - logSumExp(row.filter((z) => z < row[k])),
  margin(row: number[], k: number) {
    const top = row.indexOf(Math.max(...row));
    const rest = without(row, top);
    const gap = logSumExp([...rest, k === top ? Math.max(...rest) : row[k]]) - logSumExp(row);
    return k === top ? gap : -gap;
  },
};

describe.each([
  ['logits', 30],
  ['logits', 1000],
  ['probabilities', 30],
])('%s that are %i times too sure', (kind, factor) => {
  const [heldLogits, testLogits] = [held, test].map(({ logits }) => times(factor, logits));
  const given = (logits: number[][]) => (kind === 'logits' ? logits : toProbabilities(logits));
  const data = { [kind]: given(heldLogits), labels: held.labels };

  it.each(Object.entries(ORDER))('give the exact sets of %s, also once stored', (method, order) => {
    const cut = Float64Array.from(held.labels, (k, i) => order(heldLogits[i], k)).sort()[
      Math.ceil(501 * 0.9) - 1
    ];
    const exact = testLogits.map((row) => row.filter((_, k) => order(row, k) <= cut).length);
    const predictor = loadPredictor(throughJson(calibrate(data, { method, randomized: false })));
    expect(predictor.predict(given(testLogits)).map((set) => set.length)).toEqual(exact);
  });

  it.each(['aps', 'raps', 'saps', 'auto'])('have the small sets that %s has with its draw', (method) => {
    const { coverage, meanSize } = calibrate(data, { method }).evaluate(given(testLogits), test.labels);
    expect(Math.abs(coverage - 0.9)).toBeLessThan(0.05);
    expect(meanSize).toBeLessThan(3);
  });

  it('are answered where they are surest', () => {
    const { logits, labels } = simulate(4000, 10, 3, 3);
    const sure = calibrateAbstention({ [kind]: given(times(factor, logits)), labels }, { alpha: 0.15 });
    const { answerRate, errorRate } = sure.evaluate(given(testLogits), test.labels);
    expect(answerRate).toBeGreaterThan(0.15);
    expect(errorRate).toBeLessThan(0.2);
  });
});

it.each([{}, { evidence: 'softplus' }])(
  'ECP %o has small sets for sure logits with no evidence',
  (options) => {
    const [logits, fresh] = [held, test].map((part) =>
      times(30, part.logits).map((row) => row.map((z) => z - 1000)),
    );
    const { coverage, meanSize } = calibrate({ logits, labels: held.labels }, options).evaluate(
      fresh,
      test.labels,
    );
    expect(Math.abs(coverage - 0.9)).toBeLessThan(0.05);
    expect(meanSize).toBeLessThan(3);
  },
);

it('a score function sees probabilities that float32 cannot hold', () => {
  const predictor = calibrate(held, { method: (p) => p.map((value) => -Math.log(value)) });
  expect(predictor.scores([[0, ...new Array(9).fill(-200)]])[0][1]).toBeCloseTo(200, 9);
});

it('the drift alarm tells a sure model from a surer one', () => {
  const shifted = (factor: number, logits) =>
    times(factor, logits).map((row) => row.map((z) => z - Math.max(...row) + 1));
  const alarm = () => createDriftAlarm({ logits: shifted(1000, held.logits) });
  expect(alarm().update(shifted(1000, test.logits)).drifted).toBe(false);
  expect(alarm().update(shifted(5000, test.logits))).toMatchObject({ drifted: true, signal: 'confidence' });
});

it.each([...[...CALIBRATED, 'base'].map((method) => ({ method })), { evidence: 'exp' }, { epsilon: 0 }])(
  'the only class that is not masked is the set of %o',
  (options) => {
    const rows = [-Infinity, -9999].flatMap((mask) =>
      test.labels.map((k, i) => new Array(10).fill(mask).with(k, i - 50)),
    );
    for (const randomized of [true, false]) {
      const predictor = calibrate(held, { ...options, randomized, alpha: 0.5 });
      expect(predictor.predict(rows)).toEqual([...test.labels, ...test.labels].map((k) => [k]));
    }
  },
);
