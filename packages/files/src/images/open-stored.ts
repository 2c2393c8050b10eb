// An image's values as its file stores them.
import readTags from 'exif-reader';
import type { Raw } from 'sharp';

type Sharp = typeof import('sharp').default;

let sharp: Sharp | undefined;

/** sharp is slow to load, and many commands never need it. */
export async function loadSharp(): Promise<Sharp> {
  if (sharp) return sharp;
  sharp = (await import('sharp')).default;
  // No image is decoded twice in a row, so its cache would only hold memory.
  sharp.cache(false);
  return sharp;
}

/** The image upright and, as in Pillow, with no colour profile applied. */
export function openStored(open: Sharp, bytes: Buffer, acceptTruncated = false) {
  return open(bytes, { failOn: acceptTruncated ? 'none' : 'error', autoOrient: true, ignoreIcc: true });
}

/** An image whose pixels of 8 bits are at hand. */
export async function openRaw(pixels: Uint8Array | Uint8ClampedArray, raw: Raw) {
  return (await loadSharp())(pixels, { raw });
}

/** Whether it is a TIFF whose bands beyond the colours, such as near infrared, are not marked as opacity. */
export function hasDataBands(bytes: Buffer): boolean {
  const magic = bytes.toString('latin1', 0, 4);
  // A BigTIFF's tags are not read, and Pillow would drop its opacity too.
  if (magic !== 'II*\0' && magic !== 'MM\0*') return /^(II|MM)/.test(magic);
  return ![readTags(bytes).Image?.ExtraSamples].flat()[0];
}
