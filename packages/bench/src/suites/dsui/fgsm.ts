import * as tf from '@tensorflow/tfjs-core';
import { pretrained } from '@uq/backbones';
import type { Images } from '@uq/files/images';
import { createRandom } from '@uq/tensor-utils';
import { crossEntropy, oneHot } from '@uq/tensor-utils/nn';
import { passOver } from '@uq/tensor-utils/train';
import type { Frozen } from '../../data/features.ts';
import type { LabelledImages } from '../../data/images/batches.ts';
import type { Model } from '../shared/model.ts';

/**
 * The fast gradient sign method (Goodfellow, Shlens and Szegedy, 2015) against the true labels. One gradient serves
 * every step size: the result gives x + ε · sign(∇ₓ loss) for pixels from 0 to 1, clipped and rounded to bytes.
 *
 * @param frozen - The network before the model, if it has one. The gradient goes through it too.
 */
export async function prepareFgsm(model: Model, { inputs, labels }: LabelledImages, frozen?: Frozen) {
  const network = frozen && (await pretrained(frozen.network, { size: frozen.size }));
  const context = { random: createRandom(model.seed) };
  const waiting = [...labels];
  const gradient = tf.grad((x) => {
    const { logits } = model.forward(network?.forward(x, {}) ?? x, context);
    return tf.sum(crossEntropy(logits, oneHot(waiting.splice(0, x.shape[0]), model.classes)));
  });
  const signs = await passOver(inputs, (x) => tf.sign(gradient(x)), 32).finally(() => network?.dispose());
  return (epsilon: number): Images => {
    const attacked = new Uint8ClampedArray(inputs.data.length);
    for (const [row, direction] of signs.entries()) {
      const start = row * direction.length;
      const image = direction.map((sign, k) => inputs.data[start + k] + 255 * epsilon * sign);
      attacked.set(image, start);
    }
    return { ...inputs, data: new Uint8Array(attacked.buffer) };
  };
}
