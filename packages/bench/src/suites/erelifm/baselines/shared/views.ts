import * as tf from '@tensorflow/tfjs-core';
import type { Random } from '@uq/tensor-utils';
import { augmentBatch, type Batch, type TrainingSet, type TrainingStep } from '@uq/tensor-utils/train';
import { NoisyLabelBaseline } from './noisy-label-baseline.ts';

/** A batch whose `inputs` are the weak view, which is `fit`'s own augmentation. */
export type TwoViews = Batch & { strong: tf.Tensor };

/** Gives each channel of one image its own gain and offset, and fills a square of a third of its side with grey. */
function distort(image: Float32Array, [height, width, channels]: readonly number[], random: Random): void {
  for (let channel = 0; channel < channels; channel++) {
    const [gain, offset] = [0.6 + 0.8 * random.uniform(), 0.4 * random.uniform() - 0.2];
    for (let i = channel; i < image.length; i += channels) image[i] = gain * (image[i] - 0.5) + 0.5 + offset;
  }
  const side = Math.floor(Math.min(height, width) / 3);
  const [top, left] = [random.integer(height - side + 1), random.integer(width - side + 1)];
  for (let y = top; y < top + side; y++)
    image.fill(0.5, (y * width + left) * channels, (y * width + left + side) * channels);
}

/** Flat images, from 0 to 1, after a shift of up to an eighth of their side, colour jitter and a cutout. */
export function strongView(values: Float32Array, rowShape: readonly number[], random: Random): Float32Array {
  const images = augmentBatch(values, rowShape, { crop: rowShape[0] >> 3 }, random);
  const size = rowShape[0] * rowShape[1] * rowShape[2];
  for (let start = 0; start < images.length; start += size)
    distort(images.subarray(start, start + size), rowShape, random);
  return images;
}

/** A baseline whose batches come in both views. */
export abstract class TwoViewBaseline<Members, Assessment> extends NoisyLabelBaseline<Members, Assessment> {
  /** A strong view of these rows, flat. */
  protected async strongRows({ inputs }: TrainingSet, indices: Int32Array, random: Random) {
    if (this.views.length > 0) return this.views[random.integer(this.views.length)].read(indices);
    return strongView(await inputs.read(indices), inputs.rowShape, random);
  }

  protected override async drawBatch(data: TrainingSet, indices: Int32Array, { random }: TrainingStep) {
    const values = await this.strongRows(data, indices, random);
    const batch = await data.batch(indices, random);
    return { ...batch, strong: tf.tensor(values, batch.inputs.shape) };
  }
}
