import { Readable } from 'node:stream';
import { errorMessage, flattenAlpha, UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { describeFile, readTreeFile, sizeOf, type TreeFile } from '../read/file-tree.ts';
import { blankImages, type Images, imageAt } from './labelled-images.ts';
import { openPixels } from './open-pixels.ts';

/** How image files are decoded. They always come in colour. */
export interface DecodeOptions {
  /** The side of the square that each image is squashed to, in pixels. Default: its own size. */
  size?: number;
  /** Take what there is of an image that is cut short, where it would be an error. Default `false`. */
  acceptTruncated?: boolean;
}

/** Caches know a picture by this and its bytes, so it changes whenever the same bytes come to give other pixels. */
export const DECODING = 'decoding 2';

const MAX_IN_FLIGHT = 512;
const MAX_BYTES_IN_FLIGHT = 2 ** 28;

/**
 * Does the work for each file. A whole batch goes to Node's thread pool at once, so that decoding goes on while a
 * training step holds the main thread. The files wait there in memory, so fewer go at once where they are large.
 */
async function forEachFile(files: readonly TreeFile[], work: (row: number) => Promise<void>): Promise<void> {
  const largest = files.reduce((most, file) => Math.max(most, sizeOf(file)), 1);
  const concurrency = Math.min(MAX_IN_FLIGHT, Math.ceil(MAX_BYTES_IN_FLIGHT / largest));
  await Readable.from(files.keys()).forEach(work, { concurrency });
}

/** One image in colour at 8 bits, upright, with anything transparent laid on a background. */
export async function decodeImage(
  file: TreeFile,
  { size, acceptTruncated }: DecodeOptions = {},
  bytes = readTreeFile(file),
): Promise<Images> {
  try {
    const image = await openPixels(file, bytes, acceptTruncated);
    if (size !== undefined) image.resize(size, size, { fit: 'fill', kernel: 'linear' });
    const { data, info } = await image.toColourspace('srgb').raw().toBuffer({ resolveWithObject: true });
    const { width, height, channels } = info;
    if (channels !== 3 && channels !== 4) throw new Error(`it has ${channels} bands`);
    return { data: channels === 4 ? flattenAlpha(data) : data, shape: [1, height, width, 3] };
  } catch (error) {
    if (error instanceof UqError) throw error;
    const cause = errorMessage(error).split('\n')[0];
    const remedy = 'Remove it, or save it again as JPEG or PNG.';
    throw invalidFile(describeFile(file), `cannot be read as an image (${cause}). ${remedy}`, error);
  }
}

/** What to do once a file has failed: try them all, one time, so that one run names every file to mend. */
export function failingWithAll(files: readonly TreeFile[], options: DecodeOptions = {}) {
  async function failWithAll(first: unknown): Promise<never> {
    const errors: unknown[] = [];
    await forEachFile(files, async (row) => {
      await decodeImage(files[row], { ...options, size: 1 }).catch((error) => {
        errors[row] = error;
      });
    });
    const messages = errors.flatMap((error) => errorMessage(error));
    if (messages.length < 2) throw errors.find(Boolean) ?? first;
    throw new UqError('INVALID_FILE', [`${messages.length} images cannot be read.`, ...messages].join('\n'));
  }
  let failure: Promise<never> | undefined;
  return (error: unknown) => (failure ??= failWithAll(error));
}

/** Decodes files, several at a time, into one batch. Without `size` they must all have the same. */
export async function decodeImages(files: readonly TreeFile[], options: DecodeOptions = {}): Promise<Images> {
  const { size } = options;
  const fail = failingWithAll(files, options);
  const decode = (file: TreeFile) => decodeImage(file, options).catch(fail);
  const [height, width] =
    size === undefined && files.length > 0 ? (await decode(files[0])).shape.slice(1) : [size ?? 0, size ?? 0];
  const batch = blankImages(files.length, height, width, 3);
  await forEachFile(files, async (row) => {
    const { data, shape } = await decode(files[row]);
    if (shape[1] !== height || shape[2] !== width) {
      throw new UqError(
        'SHAPE_MISMATCH',
        `${describeFile(files[row])} is ${shape[2]} × ${shape[1]}, but ${files[0].path} is ${width} × ${height}. Give a size to bring them to.`,
      );
    }
    imageAt(batch, row).set(data);
  });
  return batch;
}
