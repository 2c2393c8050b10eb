import { errorMessage, UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { eightBitPixels, mayBeDeep } from './deep-images.ts';
import { describeFile, readTreeFile, type TreeFile } from './file-tree.ts';
import { blankImages, type Images, imageAt } from './labelled-images.ts';

type Sharp = typeof import('sharp').default;

/** How image files are decoded. They always come in colour. */
export interface DecodeOptions {
  /** The side of the square that each image is squashed to, in pixels. Default: its own size. */
  size?: number;
  /** Take what there is of an image that is cut short, where it would be an error. Default `false`. */
  acceptTruncated?: boolean;
}

const MAX_IN_FLIGHT = 512;
const MAX_BYTES_IN_FLIGHT = 2 ** 26;

let sharp: Sharp | undefined;

async function loadSharp(): Promise<Sharp> {
  const loaded = (await import('sharp')).default;
  // It caches by file name, and so would miss that a file has changed.
  loaded.cache(false);
  return loaded;
}

/**
 * A whole batch goes to Node's thread pool at once, so that decoding goes on while a training step holds the main
 * thread. Files of an archive wait there in memory, so fewer go at once where they are large.
 */
function inFlight(files: readonly TreeFile[]): number {
  const largest = files.reduce(
    (most, { source }) => Math.max(most, typeof source === 'string' ? 0 : source.size),
    1,
  );
  return Math.min(files.length, MAX_IN_FLIGHT, Math.ceil(MAX_BYTES_IN_FLIGHT / largest));
}

/** One image at 8 bits, upright, with anything transparent laid on white. */
export async function decodeImage(file: TreeFile, options: DecodeOptions = {}): Promise<Images> {
  const { size, acceptTruncated } = options;
  sharp ??= await loadSharp();
  try {
    const failOn = acceptTruncated ? 'none' : 'error';
    const input = typeof file.source === 'string' ? file.source : readTreeFile(file);
    const reading = { failOn, autoOrient: true } as const;
    const deep =
      mayBeDeep(input) &&
      (await eightBitPixels(sharp(input, { ...reading, ignoreIcc: true }), describeFile(file)));
    const image = deep ? sharp(deep.pixels, { raw: deep.raw }) : sharp(input, reading);
    image.flatten({ background: 'white' });
    if (size !== undefined) image.resize(size, size, { fit: 'fill', kernel: 'linear' });
    const { data, info } = await image.toColourspace('srgb').raw().toBuffer({ resolveWithObject: true });
    return { data, shape: [1, info.height, info.width, info.channels] };
  } catch (error) {
    if (error instanceof UqError) throw error;
    const cause = errorMessage(error).split('\n')[0];
    const remedy = 'Remove it, or save it again as JPEG or PNG.';
    throw invalidFile(describeFile(file), `cannot be read as an image (${cause}). ${remedy}`, error);
  }
}

/** Decodes files, several at a time, into one batch. Without `size` they must all have the same. */
export async function decodeImages(files: readonly TreeFile[], options: DecodeOptions = {}): Promise<Images> {
  const { size } = options;
  const decode = (file: TreeFile) => decodeImage(file, options);
  const [height, width] =
    size === undefined && files.length > 0 ? (await decode(files[0])).shape.slice(1) : [size ?? 0, size ?? 0];
  const batch = blankImages(files.length, height, width, 3);
  // One generator for all workers: each takes the next file, and a failure ends it for the others.
  const rows = (function* () {
    yield* files.keys();
  })();
  async function work() {
    for (const row of rows) {
      const { data, shape } = await decode(files[row]);
      if (shape[1] !== height || shape[2] !== width) {
        throw new UqError(
          'SHAPE_MISMATCH',
          `${describeFile(files[row])} is ${shape[2]} × ${shape[1]}, but ${files[0].path} is ${width} × ${height}. Give a size to bring them to.`,
        );
      }
      imageAt(batch, row).set(data);
    }
  }
  await Promise.all(Array.from({ length: inFlight(files) }, work));
  return batch;
}
