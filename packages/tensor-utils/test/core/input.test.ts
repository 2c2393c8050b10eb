import * as tf from '@tensorflow/tfjs-core';
import * as uq from '@uq/tensor-utils';
import { useBackend } from '@uq/tensor-utils/backend';
import { describe, expect, it } from 'vitest';
import { deepFreeze, uqError } from '#test-support/assertions';

const rows = deepFreeze([
  [1, 2, 3],
  [4, 5, 6],
]);
const flat = Float32Array.from(rows.flat());
const toRows = (matrix) => Array.from({ length: matrix.rows }, (_, i) => Array.from(matrix.row(i)));

describe('readMatrix', () => {
  it.each([
    ['arrays', rows],
    ['typed rows', rows.map((row) => Float64Array.from(row))],
    ['data and dims', { data: flat, dims: [2, 3] }],
    ['plain data and shape', { data: rows.flat(), shape: [2, 3] }],
    [
      'float16 bits',
      { type: 'float16', data: Uint16Array.of(0x3c00, 0x4000, 0x4200, 0x4400, 0x4500, 0x4600), dims: [2, 3] },
    ],
  ])('reads %s', (_, input) => {
    expect(toRows(uq.readMatrix(input, 'x'))).toEqual(rows);
  });

  it('reads a tf.Tensor2D', async () => {
    await useBackend('cpu');
    expect(toRows(uq.readMatrix(tf.tensor2d(flat, [2, 3]), 'x'))).toEqual(rows);
  });

  it('does not copy flat floats', () => {
    expect(uq.readMatrix({ data: flat, dims: [2, 3] }, 'x').flat).toBe(flat);
  });

  it.each([
    [[[1, 2], [3]], 'RAGGED_ROWS', /x row 1 has 1 values, but row 0 has 2/],
    [[1, 2], 'INVALID_INPUT', /for one row, \[row\]/],
    [[[1, '2']], 'INVALID_INPUT', /row 0, column 1 is "2"/],
    [[[1, null]], 'INVALID_INPUT', /column 1 is null/],
    [Promise.resolve(rows), 'INVALID_INPUT', /await/],
    [{ data: flat, dims: [2, 2] }, 'SHAPE_MISMATCH', /holds 6 values/],
    [{ data: flat, dims: [1, 2, 3] }, 'SHAPE_MISMATCH', /Reshape/],
  ])('refuses %j', (input, code, message) => {
    expect(() => uq.readMatrix(input, 'x')).toThrow(uqError(code, message));
  });
});

describe('readLabels', () => {
  it('reads 64-bit integers and tensors', () => {
    expect(uq.readLabels({ data: BigInt64Array.of(2n, 0n), dims: [2] }, 2, 3)).toEqual(Int32Array.of(2, 0));
  });

  it.each([
    [[1, 3], /row 1 is 3.*count from 1/],
    [[0, 3], /row 1 is 3.*Repair/],
    [[0.5, 1], /row 0 is 0.5/],
    [[0, 2 ** 32], /row 1 is 4294967296/],
  ])('refuses %j', (labels, message) => {
    expect(() => uq.readLabels(labels, 2, 3)).toThrow(uqError('LABEL_OUT_OF_RANGE', message));
  });
});

describe('row checks', () => {
  it('let a logit mask its class, but not every class', () => {
    expect(() => uq.checkLogitRow([0, -Infinity], 7, 'z')).not.toThrow();
    expect(() => uq.checkLogitRow([-Infinity], 7, 'z')).toThrow(uqError('NON_FINITE', /row 7 has no logit/));
    expect(() => uq.checkLogitRow([0, Infinity], 7, 'z')).toThrow(uqError('NON_FINITE', /row 7, column 1/));
  });

  it('admit rounded probabilities only', () => {
    expect(() => uq.checkProbabilityRow([0.333, 0.333, 0.333], 0, 'p')).not.toThrow();
    expect(() => uq.checkProbabilityRow([0.6, 0.6], 0, 'p')).toThrow(
      uqError('INVALID_PROBABILITIES', /sums to 1.2/),
    );
    expect(() => uq.checkProbabilityRow([1.5, -0.5], 0, 'p')).toThrow(
      uqError('INVALID_PROBABILITIES', /negative/),
    );
  });
});

it('decodes the edges of float16', () => {
  expect(Array.from(uq.decodeFloat16([0x0001, 0x0400, 0x7bff, 0x8000, 0xfc00, 0x7e00]))).toEqual([
    2 ** -24,
    2 ** -14,
    65504,
    -0,
    -Infinity,
    Number.NaN,
  ]);
});

it('says what an option must be', () => {
  expect(() => uq.checkNumber('alpha', '0.1', { above: 0, below: 1 })).toThrow(
    uqError('INVALID_OPTION', /alpha must be a finite number that is above 0 and below 1, but is "0.1"/),
  );
  expect(() => uq.checkChoice('method', 'x', ['a', 'b'])).toThrow(
    uqError('INVALID_OPTION', /one of "a", "b"/),
  );
});

it("recognises another copy's UqError, and no other error", () => {
  expect(Object.assign(new Error(), { name: 'UqError' }) instanceof uq.UqError).toBe(true);
  expect(new Error() instanceof uq.UqError).toBe(false);
});

it('does not take every UqError for an instance of a subclass', () => {
  class Own extends uq.UqError {}
  const errors = [new Own('ABORTED', ''), new uq.UqError('ABORTED', '')];
  expect(errors.map((error) => [error instanceof Own, error instanceof uq.UqError])).toEqual([
    [true, true],
    [false, true],
  ]);
});
