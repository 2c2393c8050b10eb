import { UqError } from '@uq/tensor-utils';
import { errorMessage } from '../../io/error-message.ts';
import { invalidFile } from '../formats/invalid-file.ts';
import { blankImages, type Images, imageAt } from '../labelled-images.ts';
import { convertImages, type ImageFormat } from '../resize.ts';
import { describeFile, readTreeFile, type TreeFile } from './file-tree.ts';
import { cachedImage } from './small-image-cache.ts';

/** How image files are decoded. They come in colour unless `channels` is 1. */
export interface DecodeOptions extends ImageFormat {
  /** Take what there is of an image that is cut short, where it would be an error. */
  acceptTruncated?: boolean;
}

/** Enough to keep Node's thread pool busy. */
const IN_FLIGHT = 8;

let sharpModule: Promise<typeof import('sharp')> | undefined;

/** One image, upright, with anything transparent laid on white. */
export async function decodeImage(file: TreeFile, options: DecodeOptions = {}): Promise<Images> {
  const { size, channels, acceptTruncated } = options;
  sharpModule ??= import('sharp');
  const { default: sharp } = await sharpModule;
  try {
    const failOn = acceptTruncated ? 'none' : 'error';
    const image = sharp(await readTreeFile(file), { failOn, autoOrient: true }).flatten({
      background: 'white',
    });
    if (size !== undefined) image.resize(size, size, { fit: 'fill', kernel: 'linear' });
    const { data, info } = await image.toColourspace('srgb').raw().toBuffer({ resolveWithObject: true });
    return convertImages({ data, shape: [1, info.height, info.width, info.channels] }, { channels });
  } catch (error) {
    if (error instanceof UqError) throw error;
    const cause = errorMessage(error).split('\n')[0];
    const remedy = 'Remove it, or save it again as JPEG or PNG.';
    throw invalidFile(describeFile(file), `cannot be read as an image (${cause}). ${remedy}`, error);
  }
}

/** Decodes files, several at a time, into one batch. Without `size` they must all have the same. */
export async function decodeImages(files: readonly TreeFile[], options: DecodeOptions = {}): Promise<Images> {
  if (files.length === 0) return blankImages(0, options.size ?? 0, options.size ?? 0, options.channels ?? 3);
  const form = `${[options.size, options.channels, options.acceptTruncated]}`;
  const decode = (file: TreeFile) => cachedImage(file, form, () => decodeImage(file, options));
  const first = await decode(files[0]);
  const [, height, width, channels] = first.shape;
  const batch = blankImages(files.length, height, width, channels);
  batch.data.set(first.data);
  // One iterator for all workers: each takes the next file, and a failure ends it for the others.
  const rows = (function* () {
    for (let row = 1; row < files.length; row++) yield row;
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
  await Promise.all(Array.from({ length: IN_FLIGHT }, work));
  return batch;
}
