// Images of more than 8 bits. Their files do not say which value is white, and libvips's guess makes many black.
import { readSync } from 'node:fs';
import type { Metadata, Sharp } from 'sharp';
import { withFile } from '../disk/byte-source.ts';
import { invalidFile } from '../errors/invalid-file.ts';

const PNG_DEPTH_AT = 24;

/** The values that stand for white, by the type that holds them: 8 and 12 bits are often stored in more. */
const WHITES: Partial<Record<Metadata['depth'], number[]>> = {
  char: [127],
  ushort: [255, 4095, 65535],
  short: [255, 4095, 32767],
  int: [255, 4095, 65535, 2 ** 31],
  uint: [255, 4095, 65535, 2 ** 32],
  float: [1, 255, 4095, 65535],
};

/** Resampling leaves floats a little outside their scale, by up to this share of it. */
const OVERSHOOT = 0.25;
/** Fractions that end between 1 and this are light of a high dynamic range, and no dark image of 0 to 255. */
const LEAST_PEAK = 16;

/** Whether it is a TIFF or a PNG of 16 bits. Asking libvips instead would slow every small image. */
export function mayBeDeep(input: string | Buffer): boolean {
  const start = typeof input === 'string' ? Buffer.alloc(PNG_DEPTH_AT + 1) : input;
  if (typeof input === 'string') withFile(input, (descriptor) => readSync(descriptor, start));
  const magic = start.toString('latin1', 0, 4);
  return /^(II|MM)/.test(magic) || (magic === '\x89PNG' && start[PNG_DEPTH_AT] === 16);
}

function findWhite(values: Float32Array, { depth, channels, hasAlpha }: Metadata, name: string): number {
  let [least, most, whole] = [Infinity, -Infinity, true];
  for (let i = 0; i < values.length; i++) {
    if (hasAlpha && i % channels === channels - 1) continue;
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
    whole &&= Number.isInteger(values[i]);
  }
  const slack = depth === 'float' ? OVERSHOOT : 0;
  const white = WHITES[depth]?.find((level) => most <= level * (1 + slack));
  if (white && least >= -slack * Math.min(white, Math.max(1, most))) {
    if (white === 1 || whole || most >= LEAST_PEAK) return white;
  }
  const [from, to] = [least, most].map((value) => Number(value.toPrecision(4)));
  throw invalidFile(
    name,
    `has values from ${from} to ${to}, so black and white are unknown. Scale all images alike, to 0…1 or 0…255.`,
  );
}

/**
 * An image's pixels at 8 bits, with white as the least of the usual full scales that holds its values.
 * It is `undefined` where libvips's own conversion is right.
 */
export async function eightBitPixels(image: Sharp, name: string) {
  const form = await image.metadata();
  const { depth, space, hasAlpha } = form;
  if (depth === 'uchar' || !/^(b-w|grey16|s?rgb|rgb16|scrgb)$/.test(space)) return undefined;
  // sharp casts whatever has 16 bits to unsigned integers.
  if (depth === 'float' && space.endsWith('16'))
    throw invalidFile(
      name,
      'has floats of 16 bits. Save it with floats of 32 bits, or with 8 or 16-bit integers.',
    );
  const offset = depth === 'short' ? 2 ** 15 : 0;
  if (offset) image.linear(1, offset);
  const unchanged = image.pipelineColourspace(space).toColourspace(space).raw({ depth: 'float' });
  const { data, info } = await unchanged.toBuffer({ resolveWithObject: true });
  const { width, height, channels } = info;
  const values = new Float32Array(new Uint8Array(data).buffer);
  const isAlpha = (i: number) => hasAlpha && i % channels === channels - 1;
  if (offset) for (let i = 0; i < values.length; i++) if (!isAlpha(i)) values[i] -= offset;
  const white = findWhite(values, { ...form, channels }, name);
  if (depth === 'ushort' && white === 65535) return undefined;
  // Opacity has a scale of its own, as a black drawing on nothing shows.
  const opacity = hasAlpha ? values.filter((_, i) => isAlpha(i)) : undefined;
  const opaque = opacity ? findWhite(opacity, { ...form, hasAlpha: false }, name) : white;
  const pixels = new Uint8ClampedArray(values.length);
  for (let i = 0; i < pixels.length; i++) pixels[i] = (255 * values[i]) / (isAlpha(i) ? opaque : white);
  return { pixels, raw: { width, height, channels } };
}
