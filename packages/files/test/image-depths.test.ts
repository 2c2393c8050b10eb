// The images come from fixtures/image-depths.py.
import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { fixturesOf } from '#test-support/scratch';
import { decodeImage } from '../src/images/decode-images.ts';

const fixture = fixturesOf(import.meta.url);
const named = (start: string) => readdirSync(fixture('depths')).filter((name) => name.startsWith(start));
const decode = async (path: string, size?: number) =>
  (await decodeImage({ path, source: fixture(`depths/${path}`) }, { size })).data;

function expectWithin(actual, expected, levels: number) {
  expect(actual).toHaveLength(expected.length);
  expect(
    Math.max(...Array.from(actual, (value: number, i) => Math.abs(value - expected[i]))),
  ).toBeLessThanOrEqual(levels);
}

const GREY = [0, 17, 68, 119, 136, 187, 238, 255];

it.each(named('grey'))('reads %s as its 8-bit copy', async (name) => {
  expectWithin(
    await decode(name),
    GREY.flatMap((value) => [value, value, value]),
    1,
  );
});

it.each(named('colour'))('reads %s as its 8-bit copy, resized or not', async (name) => {
  expectWithin(
    await decode(name),
    GREY.flatMap((value, i) => [value, GREY[(i + 4) % 8], 255 - value]),
    1,
  );
  expectWithin(await decode(name, 3), await decode('colour-palette.png', 3), 2);
});

it('reads CMYK alike in every format, with no ink as white and full ink as dark', async () => {
  const pixels = await decode('cmyk.tif');
  for (const name of named('cmyk')) expectWithin(await decode(name), pixels, 4);
  // The first pixel has full cyan and no yellow, and the last the reverse.
  expect([pixels[0] < 60, pixels[2] > 150, pixels[21] > 200, pixels[23] < 60]).toEqual([
    true,
    true,
    true,
    true,
  ]);
});

it.each([
  ['negative', /has values from -1000 to 1000/],
  ['nan', /has values from NaN to NaN/],
  ['hdr', /has values from 0 to 3.7/],
  ['half', /has floats of 16 bits/],
  ['double', /cannot be read as an image/],
  ['bands', /cannot be read as an image/],
])('refuses %s, which it could only guess at', async (name, message) => {
  await expect(decode(`refused-${name}.tif`)).rejects.toThrow(uqError('INVALID_FILE', message));
});
