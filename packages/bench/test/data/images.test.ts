// The expected pixels come from Pillow and SciPy: see fixtures/images.py.

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { CORRUPTIONS, corrupt, uniformNoise } from '../../src/data/corruptions/corrupt.ts';
import { concatImages, pickLabelledImages } from '../../src/data/images/batches.ts';
import { convertImages } from '../../src/data/images/convert-images.ts';
import { keepClasses, loadSet, storedSet } from '../../src/data/images/image-set.ts';
import { splitValidation } from '../../src/data/images/stratified.ts';
import { loadImages } from '../../src/data/sets/catalog.ts';
import expected from './fixtures/images.json';

const colour = { data: Uint8Array.from(expected.colour), shape: [1, 7, 9, 3] };
const grey = { data: Uint8Array.from(expected.grey), shape: [1, 7, 9, 1] };
const gaps = (a, b) => Array.from(a, (value, i) => Math.abs(value - b[i]));
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Row i is one pixel of the value i. */
const numbered = (labels: number[]) => ({
  inputs: { data: Uint8Array.from(labels.keys()), shape: [labels.length, 1, 1, 1] },
  labels: Int32Array.from(labels),
  classNames: ['a', 'b', 'c'],
});

describe('labelled images', () => {
  const set = numbered([0, 1, 2, 2, 0]);

  it('picks, keeps classes and joins, with pixels and labels in step', async () => {
    const kept = await loadSet(
      keepClasses(storedSet(set.inputs, set.labels, set.classNames, 'labels'), [2, 0]),
    );
    expect([[...kept.inputs.data], [...kept.labels], kept.classNames]).toEqual([
      [0, 2, 3, 4],
      [1, 0, 0, 1],
      ['c', 'a'],
    ]);
    const parts = [pickLabelledImages(set, [0, 1]), pickLabelledImages(set, [2, 3, 4])];
    expect(concatImages(parts.map(({ inputs }) => inputs))).toEqual(set.inputs);
  });

  it('refuses absent rows, and images that do not match', () => {
    expect(() => pickLabelledImages(set, [5])).toThrow(uqError('INVALID_OPTION', /rows\[0\]/));

    expect(() => concatImages([set.inputs, grey])).toThrow(uqError('SHAPE_MISMATCH', /Set 1/));
  });

  it('sets aside a share of each class, and loses no row', () => {
    const labelLists = fc.array(fc.nat(2), { maxLength: 200, size: 'max' });
    const property = fc.property(labelLists, fc.nat(), (labels, seed) => {
      const { train, validation } = splitValidation(numbered(labels), 0.25, seed);
      expect([...train.inputs.data, ...validation.inputs.data].sort((a, b) => a - b)).toEqual([
        ...labels.keys(),
      ]);
      expect([...validation.labels]).toEqual(Array.from(validation.inputs.data, (row) => labels[row]));
      for (const k of [0, 1, 2]) {
        const count = (list) => list.filter((label) => label === k).length;
        expect(count(validation.labels)).toBe(Math.round(count(labels) / 4));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

describe('conversion', () => {
  it.each([
    [{ size: 4 }, expected.to4],
    [{ size: 12 }, expected.to12],
    [{ channels: 1 }, expected.grey],
  ])('matches Pillow to one level for %o', (format, pixels) => {
    expect(Math.max(...gaps(pixels, convertImages(colour, format).data))).toBeLessThanOrEqual(1);
  });

  it('repeats grey as colour', () => {
    expect([...convertImages(grey, { channels: 3 }).data]).toEqual(expected.grey.flatMap((v) => [v, v, v]));
  });
});

describe('our own corruptions', async () => {
  const { inputs } = await loadImages('fashion-sample', 'test', undefined, { perClass: 3 });
  const original = inputs.data.slice();

  it.each(CORRUPTIONS)('%s grows with severity, repeats, and leaves its input alone', (name) => {
    const changes = [1, 2, 3, 4, 5].map((severity) =>
      mean(gaps(original, corrupt(inputs, name, severity, 1).data)),
    );
    for (const [i, change] of changes.entries()) expect(change).toBeGreaterThan(changes[i - 1] ?? 0);
    expect(corrupt(colour, name, 3, 1)).toEqual(corrupt(colour, name, 3, 1));
    expect(corrupt(colour, name, 3, 1).shape).toEqual(colour.shape);
    expect(Buffer.compare(inputs.data, original)).toBe(0);
  });

  it('blurs and rotates as SciPy does', () => {
    expect([...corrupt(grey, 'gaussian-blur', 5, 0).data]).toEqual(expected.blurred);
    const turns = new Set([0, 1, 2, 3, 4, 5].map((seed) => `${corrupt(grey, 'rotate', 3, seed).data}`));
    expect(turns).toEqual(new Set([`${expected.left}`, `${expected.right}`]));
  });

  it('inverts whole at severity 5, and has no severity 0', () => {
    expect(corrupt(grey, 'invert', 5, 0).data).toEqual(grey.data.map((value) => 255 - value));
    expect(() => corrupt(grey, 'invert', 0, 0)).toThrow(uqError('INVALID_OPTION', /severity/));
  });

  it('draws uniform noise over the whole range', () => {
    const { data } = uniformNoise([10, 32, 32, 3], 1);
    expect(new Set(data).size).toBe(256);
    expect(Math.abs(mean(data) - 127.5)).toBeLessThan(1.5);
    expect(uniformNoise([1, 4, 4, 1], 1)).not.toEqual(uniformNoise([1, 4, 4, 1], 2));
  });
});
