import { createDriftAlarm, loadDriftAlarm } from '@uq/conformal';
import { argmax } from '@uq/tensor-utils';
import { expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { mean, simulate, throughJson } from './support.ts';

const reference = simulate(1000, 5, 1);
const steady = simulate(3000, 5, 2);
const next = simulate(600, 5, 3);

it('sounds falsely no more often than allowed, with a small reference and tied rows too', () => {
  const alarms = Array.from({ length: 100 }, (_, seed) => {
    const { logits, labels } = simulate(320, 3, 10 + seed);
    const rows = seed % 2 ? logits : logits.map((row) => row.map(Math.sign));
    const alarm = createDriftAlarm(
      { logits: rows.slice(0, 20), labels: labels.slice(0, 20) },
      { falseAlarmRate: 0.1, seed },
    );
    return Number(alarm.update(rows.slice(20), labels.slice(20)).drifted);
  });
  expect(mean(alarms)).toBeLessThanOrEqual(0.1);
});

/** Swaps the top logit into the middle class. */
const toMiddle = (row: number[]) => row.with(2, row[argmax(row)]).with(argmax(row), row[2]);

it.each([
  ['confidence', next.logits.map((row) => row.map((z) => (z + Math.max(...row)) / 2)), undefined],
  ['top-logit', next.logits.map((row) => row.map((z) => z - 1.5)), undefined],
  ['predicted-class', next.logits.map(toMiddle), undefined],
  ['true-class', next.logits, next.labels.map((label, i) => (i % 2 ? label : 0))],
])('stays quiet on a steady stream, and then finds a change in %s', (signal, logits, labels) => {
  const alarm = createDriftAlarm(reference);
  expect(alarm.update(steady.logits, steady.labels)).toMatchObject({
    drifted: false,
    rows: 3000,
    detectedAt: null,
  });
  const status = alarm.update(logits, labels);
  expect(status).toMatchObject({ drifted: true, signal });
  expect(status.detectedAt).toBeLessThan(3300);
  expect(status.pValue).toBeLessThan(0.01);
  expect(alarm.update(steady.logits.slice(0, 50)).detectedAt).toBe(status.detectedAt);
});

it('ends in the same state after chunks, a reload and a refused batch as after one call', () => {
  const [whole, first] = [createDriftAlarm(reference), createDriftAlarm(reference)];
  whole.update(next.logits);
  first.update(next.logits.slice(0, 100));
  const reloaded = loadDriftAlarm(throughJson(first));
  expect(() => reloaded.update([next.logits[0], [0, 0, 0, 0, Infinity]])).toThrow(
    uqError('NON_FINITE', /row 1/),
  );
  reloaded.update(next.logits.slice(100));
  expect(reloaded.toJSON()).toEqual(whole.toJSON());
});
