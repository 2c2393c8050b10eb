import { UqError } from '../../core/checks/errors.ts';
import { checkChoice, checkKeys, checkNumber } from '../../core/checks/options.ts';
import type { Random } from '../../core/sampling/random.ts';

/** Random changes to each training image. */
export interface ImageAugmentation {
  /** Pads each side with this many zeros, and crops back to size at a random place. */
  crop?: number;
  /** Mirrors left to right with probability ½. */
  flip?: boolean;
}

/** Crop and flip, or a function that returns a batch's new values. It may change `values` and return them. */
export type Augmentation =
  ImageAugmentation | ((values: Float32Array, rowShape: readonly number[], random: Random) => Float32Array);

/** Writes some pixels in reverse order, from `start` on. */
function copyMirrored(from: Float32Array, to: Float32Array, start: number, channels: number): void {
  const last = start + from.length - channels;
  for (let c = 0; c < channels; c++)
    for (let i = 0; i < from.length; i += channels) to[last - i + c] = from[i + c];
}

/**
 * Augments a batch on the host. Crop and flip return a new array.
 *
 * @param values - `[batch, height, width, channels]`, flat.
 * @param rowShape - `[height, width, channels]`.
 */
export function augmentBatch(
  values: Float32Array,
  rowShape: readonly number[],
  augmentation: Augmentation,
  random: Random,
): Float32Array {
  if (typeof augmentation === 'function') {
    const result = augmentation(values, rowShape, random);
    if (result?.length === values.length) return result;
    throw new UqError('INVALID_OPTION', `augment must return the batch's ${values.length} values.`);
  }
  checkKeys('augment', augmentation, ['crop', 'flip']);
  const crop = checkNumber('augment.crop', augmentation.crop ?? 0, { integer: true, min: 0 });
  const flip = checkChoice('augment.flip', augmentation.flip ?? false, [true, false]);
  if (rowShape.length !== 3) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `augment needs images, but a row has the shape [${rowShape.join(', ')}]. Give inputs as [rows, height, width, channels].`,
    );
  }
  const [height, width, channels] = rowShape;
  const line = width * channels;
  const result = new Float32Array(values.length);
  for (let start = 0; start < values.length; start += height * line) {
    const [down, across] = [random.integer(2 * crop + 1) - crop, random.integer(2 * crop + 1) - crop];
    const mirror = flip && random.uniform() < 0.5;
    const length = (width - Math.abs(across)) * channels;
    const [skipped, left] = [across, mirror ? across : -across].map((shift) => Math.max(0, shift) * channels);
    for (let y = Math.max(0, -down); y < Math.min(height, height - down) && length > 0; y++) {
      const from = start + (y + down) * line + skipped;
      const pixels = values.subarray(from, from + length);
      if (mirror) copyMirrored(pixels, result, start + y * line + left, channels);
      else result.set(pixels, start + y * line + left);
    }
  }
  return result;
}
