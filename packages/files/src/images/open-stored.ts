// An image's values as its file stores them.
import readTags from 'exif-reader';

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

/** Whether it is a TIFF whose bands beyond the colours, such as near infrared, are not marked as opacity. */
export function hasDataBands(bytes: Buffer): boolean {
  const magic = bytes.toString('latin1', 0, 4);
  // A BigTIFF's tags are not read, and Pillow would drop its opacity too.
  if (magic !== 'II*\0' && magic !== 'MM\0*') return /^(II|MM)/.test(magic);
  return ![readTags(bytes).Image?.ExtraSamples].flat()[0];
}
