import * as tf from '@tensorflow/tfjs-core';
import { checkNumber, UqError } from '@uq/tensor-utils';

/** A fixed way into a latent space and back, on batches. Both run inside `tf.tidy`, and neither is trained or saved. */
export interface Codec {
  /** `[batch, …rowShape]` to `[batch, …latentShape]`. */
  encode(rows: tf.Tensor): tf.Tensor;
  /** Undoes `encode`, at least in shape. */
  decode(latents: tf.Tensor): tf.Tensor;
}

/** A latent space with no weights: averages `factor` × `factor` pixels, and enlarges them again bilinearly. */
export function poolingCodec(factor: number): Codec {
  checkNumber('factor', factor, { integer: true, min: 1 });
  return {
    encode(images) {
      const [, height, width] = images.shape;
      if (images.rank !== 4 || height % factor !== 0 || width % factor !== 0) {
        throw new UqError(
          'SHAPE_MISMATCH',
          `poolingCodec got the shape [${images.shape.join(', ')}]. Give [batch, height, width, channels], with sides that ${factor} divides.`,
        );
      }
      return tf.avgPool(images as tf.Tensor4D, factor, factor, 'valid');
    },
    decode(latents) {
      const [, height, width] = latents.shape;
      return tf.image.resizeBilinear(latents as tf.Tensor4D, [height * factor, width * factor], false, true);
    },
  };
}
