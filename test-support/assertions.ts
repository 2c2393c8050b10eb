import { expect } from 'vitest';

function flatten(value): number[] {
  return typeof value === 'number' ? [value] : Array.from(value).flatMap(flatten);
}

/** Compares numbers, or nested lists of them, to within `tolerance · max(1, |expected|)`. NaN never matches. */
export function expectClose(actual, expected, tolerance = 1e-12) {
  const [got, want] = [flatten(actual), flatten(expected)];
  expect(got.length, 'number of values').toBe(want.length);
  const wrong = want.findIndex(
    (value, i) => got[i] !== value && !(Math.abs(got[i] - value) / Math.max(1, Math.abs(value)) <= tolerance),
  );
  expect(wrong, `value ${wrong} is ${got[wrong]}, expected ${want[wrong]} ± ${tolerance}`).toBe(-1);
}

/** Matches a UqError, for `expect(…).toThrow(uqError(…))` and `.rejects.toThrow(uqError(…))`. */
export function uqError(code: string, message: RegExp) {
  return expect.objectContaining({ name: 'UqError', code, message: expect.stringMatching(message) });
}

/** Freezes nested arrays and objects, so that a test fails if the code changes its input. */
export function deepFreeze<T>(value: T): T {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}
