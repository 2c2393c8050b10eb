import { fitThreshold, loadThreshold } from '@uq/tensor-utils/ood';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { confidentRank } from './fixtures/detectors.json';
import version1 from './fixtures/version-1.json';

const falling = (rows: number) => Object.freeze(Array.from({ length: rows }, (_, i) => rows - i));

it('cuts at the conformal rank, and flags only what is above it', () => {
  const threshold = fitThreshold(falling(99), { falseAlarmRate: 0.1 });
  expect(threshold.value).toBe(90);
  expect(threshold.flag([90, 90.5, Infinity])).toEqual([false, true, true]);
  expect(threshold.pValues([0, 90, 90.5, 100])).toEqual([1, 0.11, 0.1, 0.01]);
});

it('keeps the false-alarm rate exactly, over every choice of the new row, ties included', () => {
  const lists = fc.array(fc.integer({ min: 0, max: 30 }), { minLength: 21, maxLength: 80 });
  const property = fc.property(lists, fc.constantFrom(0.05, 0.1, 0.29), (scores, falseAlarmRate) => {
    const flagged = scores.filter(
      (score, i) => fitThreshold(scores.toSpliced(i, 1), { falseAlarmRate }).flag([score])[0],
    );
    expect(flagged.length / scores.length).toBeLessThanOrEqual(falseAlarmRate);
  });
  fc.assert(property, { seed: 1 });
});

it("cuts higher for a confidence, at the rank that SciPy's binomial gives", () => {
  expect(fitThreshold(falling(1000), { confidence: 0.99 }).value).toBe(confidentRank);
});

it('survives JSON, and opens format version 1', () => {
  const threshold = fitThreshold(falling(200), { confidence: 0.9 });
  expect(loadThreshold(JSON.stringify(threshold)).value).toBe(threshold.value);
  expect(loadThreshold(version1.threshold).value).toBe(8);
  expect(() => loadThreshold({ ...version1.threshold, scores: [1, null] })).toThrow(
    uqError('INVALID_FILE', /row 1/),
  );
});

it('says how many rows it needs, and refuses NaN', () => {
  expect(() => fitThreshold(falling(18))).toThrow(uqError('TOO_FEW_ROWS', /at least 19/));
  expect(() => fitThreshold(falling(58), { confidence: 0.95 })).toThrow(
    uqError('TOO_FEW_ROWS', /at least 59/),
  );
  expect(fitThreshold(falling(59), { confidence: 0.95 }).value).toBe(59);
  expect(() => fitThreshold(falling(19)).flag([1, NaN])).toThrow(uqError('NON_FINITE', /row 1/));
  expect(() => fitThreshold([1, Infinity])).toThrow(uqError('NON_FINITE', /row 1/));
  expect(() => fitThreshold(falling(19), { alpha: 0.1 })).toThrow(
    uqError('INVALID_OPTION', /falseAlarmRate/),
  );
});
