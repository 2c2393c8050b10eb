import * as tf from '@tensorflow/tfjs-core';
import { inputGradient } from '@uq/edl';
import { blankImages, type Images, imageAt, type LabelledImages } from '@uq/files/internal';
import { oneHot } from '@uq/tensor-utils/nn';
import type { Model } from '../shared/model.ts';

/**
 * The fast gradient sign method (Goodfellow, Shlens and Szegedy, 2015) against the true labels. One gradient serves
 * every step size: the result gives x + ε · sign(∇ₓ loss) for pixels from 0 to 1, clipped and rounded to bytes.
 */
export async function prepareFgsm(
  model: Model,
  { inputs, labels }: LabelledImages,
): Promise<(epsilon: number) => Images> {
  let done = 0;
  const { signs } = await model.outputs(inputs, { batchSize: 32 }, (batch, context) => {
    const targets = oneHot(labels.subarray(done, done + batch.shape[0]), model.classes);
    done += batch.shape[0];
    return { signs: tf.sign(inputGradient(model, batch, { targets, context })) };
  });
  return (epsilon) => {
    const attacked = blankImages(...inputs.shape);
    const clipped = new Uint8ClampedArray(attacked.data.buffer);
    for (const [row, direction] of signs.entries()) {
      const image = imageAt(inputs, row);
      clipped.set(
        direction.map((sign, k) => image[k] + 255 * epsilon * sign),
        row * image.length,
      );
    }
    return attacked;
  };
}
