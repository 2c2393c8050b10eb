// What libvips cannot read, or reads otherwise than Pillow, with which networks are trained.
import type { Sharp } from 'sharp';
import type { TreeFile } from '../read/file-tree.ts';
import { mayBeDeep, toEightBits } from './deep-images.ts';
import { hasDataBands, loadSharp, openRaw, openStored } from './open-stored.ts';

/** The frame header of a baseline or progressive JPEG with four channels. */
const FOUR_CHANNELS = ['ffc0001408', 'ffc1001408', 'ffc2001408'].map((hex) => Buffer.from(hex, 'hex'));

async function openBmp(bytes: Buffer): Promise<Sharp> {
  const { data, width, height } = (await import('bmp-ts')).decode(bytes, { toRGBA: true });
  // Most BMPs have no opacity, and leave its place at 0.
  if (data.every((value, i) => i % 4 < 3 || value === 0))
    for (let i = 3; i < data.length; i += 4) data[i] = 255;
  return openRaw(data, { width, height, channels: 4 });
}

/** Inks as light, with no printer's profile: each channel is (1 − ink)(1 − black). */
async function inksAsLight(image: Sharp, deep: boolean): Promise<Sharp> {
  const inks = image
    .pipelineColourspace('cmyk')
    .toColourspace('cmyk')
    .raw({ depth: deep ? 'ushort' : 'uchar' });
  const { data, info } = await inks.toBuffer({ resolveWithObject: true });
  const { width, height, channels } = info;
  const left = (i: number) => (deep ? 1 - data.readUInt16LE(2 * i) / 65535 : 1 - data[i] / 255);
  const pixels = new Uint8ClampedArray(3 * width * height);
  for (let i = 0; i < pixels.length; i++) {
    const start = channels * Math.floor(i / 3);
    pixels[i] = 255 * left(start + (i % 3)) * left(start + 3);
  }
  return openRaw(pixels, { width, height, channels: 3 });
}

/** A file's bytes as a pipeline of 8-bit pixels. Ordinary files are told by their bytes, as asking libvips is slow. */
export async function openPixels(file: TreeFile, bytes: Buffer, acceptTruncated?: boolean): Promise<Sharp> {
  const sharp = await loadSharp();
  if (bytes.toString('latin1', 0, 2) === 'BM') return openBmp(bytes);
  const open = () => openStored(sharp, bytes, acceptTruncated);
  if (!mayBeDeep(bytes) && !FOUR_CHANNELS.some((header) => bytes.includes(header))) return open();
  const { space, depth } = await open().metadata();
  if (space === 'cmyk') return inksAsLight(open(), depth === 'ushort');
  return (await toEightBits(open(), file, bytes)) ?? (hasDataBands(bytes) ? open().removeAlpha() : open());
}
