import * as tf from '@tensorflow/tfjs-core';
import { pretrained } from '@uq/backbones';
import { inputGradient } from '@uq/edl';
import { blankImages, type Images, imageAt } from '@uq/files/images';
import { createRandom } from '@uq/tensor-utils';
import { type ForwardContext, oneHot } from '@uq/tensor-utils/nn';
import { mapRows, readRows } from '@uq/tensor-utils/train';
import type { Frozen } from '../../data/features.ts';
import type { LabelledImages } from '../../data/images/batches.ts';
import type { Model } from '../shared/model.ts';

/**
 * The fast gradient sign method (Goodfellow, Shlens and Szegedy, 2015) against the true labels. One gradient serves
 * every step size: the result gives x + ε · sign(∇ₓ loss) for pixels from 0 to 1, clipped and rounded to bytes.
 *
 * @param frozen - The network before the model, if it has one. The gradient goes through it too.
 */
export async function prepareFgsm(
  model: Model,
  { inputs, labels }: LabelledImages,
  frozen?: Frozen,
): Promise<(epsilon: number) => Images> {
  const network = frozen && (await pretrained(frozen.network, { size: frozen.size }));
  const whole = network && {
    ...{ classes: model.classes, seed: model.seed, predict: model.predict, outputs: model.outputs },
    forward: (x: tf.Tensor, context: ForwardContext = {}) => model.forward(network.forward(x, {}), context),
  };
  const context = { random: createRandom(model.seed) };
  const signs: Float32Array[] = [];
  const compute = (batch: tf.Tensor) => {
    const targets = oneHot(labels.subarray(signs.length, signs.length + batch.shape[0]), model.classes);
    return { signs: tf.sign(inputGradient(whole ?? model, batch, { targets, context })) };
  };
  try {
    for await (const rows of mapRows(await readRows(inputs), compute, { batchSize: 32 }))
      signs.push(...rows.map((row) => row.signs));
  } finally {
    network?.dispose();
  }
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
