import { calibrate, createOnlinePredictor, loadOnlinePredictor } from '@uq/conformal';
import { createRandom, softmax } from '@uq/tensor-utils';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { CALIBRATED, drawClass, simulate, throughJson } from './support.ts';

const data = simulate(500, 6, 1);
const random = createRandom(2);
const { logits } = simulate(2000, 6, 3);
/** The labels follow the logits less and less. */
const labels = logits.map((row, t) => drawClass(softmax(row, 1 + t / 200), random.uniform()));

/** The miss rate of the sets, counted from outside. */
function run(online, labelOf = (t: number, _set: number[]) => labels[t], from = 0, to = logits.length) {
  let misses = 0;
  for (let t = from; t < to; t++) {
    const [set] = online.predict([logits[t]]);
    const label = labelOf(t, set);
    misses += Number(!set.includes(label));
    online.update([logits[t]], [label]);
  }
  return misses / (to - from);
}

/** Proposition 4.1 of Gibbs and Candès (2021), at alpha 0.1. */
const bound = (stepSize: number) => (0.9 + stepSize) / (stepSize * logits.length);

describe('on a drifting stream', () => {
  it.each(CALIBRATED)('%s keeps its miss rate only online', (method) => {
    const predictor = calibrate(data, { method });
    expect(predictor.evaluate(logits, labels).coverage).toBeLessThan(0.7);
    const online = createOnlinePredictor(predictor, { stepSize: 0.05, window: 0 });
    const missRate = run(online);
    expect(Math.abs(missRate - 0.1)).toBeLessThan(bound(0.05));
    expect(online.misses / online.rows).toBe(missRate);
  });

  it('the bound holds against labels that are chosen to be missed', () => {
    const online = createOnlinePredictor(calibrate(data), { stepSize: 0.05 });
    const missRate = run(online, (_, set) => [0, 1, 2, 3, 4, 5].find((k) => !set.includes(k)) ?? 0);
    expect(Math.abs(missRate - 0.1)).toBeLessThan(bound(0.05));
  });

  it('a window of recent scores brings the level back to alpha', () => {
    const [windowed, fixed] = [200, 0].map((window) => createOnlinePredictor(calibrate(data), { window }));
    run(windowed);
    run(fixed);
    expect(windowed.currentAlpha).toBeGreaterThan(0.05);
    expect(fixed.currentAlpha).toBeLessThan(0.02);
  });
});

it.each([20, 80])('goes on after a reload at row %i as if there had been none', (stop) => {
  const method = (probabilities) => probabilities.map((p) => -p);
  const online = createOnlinePredictor(calibrate(data, { method }), { method, window: 50 });
  run(online, undefined, 0, stop);
  const reloaded = loadOnlinePredictor(throughJson(online), { method });
  for (const each of [online, reloaded]) run(each, undefined, stop, 150);
  expect(reloaded.toJSON()).toEqual(online.toJSON());
  expect(reloaded.predict(logits)).toEqual(online.predict(logits));
});

it('judges late labels by the sets that were shown, and is unchanged by a batch that it refuses', () => {
  const online = createOnlinePredictor(calibrate(data), { stepSize: 0.01 });
  online.update(logits.slice(0, 2), [0, 1], [[0], []]);
  expect(online.currentAlpha).toBeCloseTo(0.1 + 0.01 * (0.1 - 0.9), 12);
  const before = online.toJSON();
  const bad = [logits[0], logits[1].with(2, Number.NaN)];
  expect(() => online.update(bad, [0, 1], [[0], []])).toThrow(uqError('NON_FINITE', /row 1, column 2/));
  expect(online.toJSON()).toEqual(before);
});

it('refuses a predictor with several thresholds', () => {
  expect(() => createOnlinePredictor(calibrate(data, { conditionOn: 'class' }))).toThrow(
    uqError('INVALID_OPTION', /one calibrated threshold/),
  );
});
