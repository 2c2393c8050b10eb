// Images of more than 8 bits. Their files do not say which value is white, and libvips's guess makes many black.
import type { Metadata, Sharp } from 'sharp';
import { invalidFile } from '../errors/invalid-file.ts';
import { describeFile, readTreeFile, type TreeFile } from '../read/file-tree.ts';
import { hasDataBands, loadSharp, openRaw, openStored } from './open-stored.ts';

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

/** Whether it is a TIFF or a PNG of 16 bits. */
export function mayBeDeep(bytes: Buffer): boolean {
  const magic = bytes.toString('latin1', 0, 4);
  return /^(II|MM)/.test(magic) || (magic === '\x89PNG' && bytes[PNG_DEPTH_AT] === 16);
}

/** The least of the usual full scales that holds the values. */
function findWhite(values: Float32Array, depth: Metadata['depth'], name: string): number {
  let [least, most, whole] = [Infinity, -Infinity, true];
  for (const value of values) {
    least = Math.min(least, value);
    most = Math.max(most, value);
    whole &&= Number.isInteger(value);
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

/** The values of an image of more than 8 bits, and the least scales that hold its colours and its opacity. */
async function readDeep(image: Sharp, name: string, bytes: Buffer) {
  const { depth, space, hasAlpha: hasBands } = await image.metadata();
  if (depth === 'uchar' || !/^(b-w|grey16|s?rgb|rgb16|scrgb)$/.test(space)) return undefined;
  // sharp casts whatever has 16 bits to unsigned integers.
  if (depth === 'float' && space.endsWith('16'))
    throw invalidFile(
      name,
      'has floats of 16 bits. Save it with floats of 32 bits, or with 8 or 16-bit integers.',
    );
  const hasAlpha = hasBands && !hasDataBands(bytes);
  if (!hasAlpha) image.removeAlpha();
  const offset = depth === 'short' ? 2 ** 15 : 0;
  if (offset) image.linear(1, offset);
  const unchanged = image.pipelineColourspace(space).toColourspace(space).raw({ depth: 'float' });
  const { data, info } = await unchanged.toBuffer({ resolveWithObject: true });
  const { width, height, channels } = info;
  const values = new Float32Array(new Uint8Array(data).buffer);
  const isAlpha = (i: number) => hasAlpha && i % channels === channels - 1;
  if (offset) for (let i = 0; i < values.length; i++) if (!isAlpha(i)) values[i] -= offset;
  const whiteOf = (alpha: boolean) =>
    findWhite(hasAlpha ? values.filter((_, i) => isAlpha(i) === alpha) : values, depth, name);
  // Opacity has a scale of its own, as a black drawing on nothing shows.
  const white = whiteOf(false);
  const opaque = hasAlpha ? whiteOf(true) : white;
  return { values, depth, white, opaque, isAlpha, raw: { width, height, channels } };
}

/** An image at 8 bits, on the scale of its set. It is `undefined` where libvips's own conversion is right. */
export async function toEightBits(image: Sharp, file: TreeFile, bytes: Buffer): Promise<Sharp | undefined> {
  const deep = await readDeep(image, describeFile(file), bytes);
  if (!deep) return undefined;
  const { values, depth, opaque, isAlpha, raw } = deep;
  const white = file.whites?.[depth] ?? deep.white;
  if (depth === 'ushort' && white === 65535) return undefined;
  const pixels = new Uint8ClampedArray(values.length);
  for (let i = 0; i < pixels.length; i++) pixels[i] = (255 * values[i]) / (isAlpha(i) ? opaque : white);
  return openRaw(pixels, raw);
}

/** For each type of more than 8 bits, one white for all the files, so that a dark image stays dark. `known` ones stay. */
export async function sharedWhites(files: readonly TreeFile[], known: Record<string, number> = {}) {
  const whites: Record<string, number> = {};
  for (const file of files) {
    if (/\.(jpe?g|webp|bmp)$/i.test(file.path)) continue;
    try {
      const bytes = readTreeFile(file);
      if (!mayBeDeep(bytes)) continue;
      const image = openStored(await loadSharp(), bytes);
      const { depth } = await image.metadata();
      if (depth in known || whites[depth] === WHITES[depth]?.at(-1)) continue;
      const deep = await readDeep(image, file.path, bytes);
      if (deep) whites[depth] = Math.max(whites[depth] ?? 0, deep.white);
    } catch {
      // Decoding names this file, with every other that cannot be read.
    }
  }
  return { ...whites, ...known };
}
