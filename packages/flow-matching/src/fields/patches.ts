import * as tf from '@tensorflow/tfjs-core';

/** `[batch, height, width, channels]` to `[batch, tokens, patch · patch · channels]`, row by row. */
export function toPatches(images: tf.Tensor, patch: number): tf.Tensor {
  const [batch, height, width, channels] = images.shape;
  const lines = tf.reshape(images, [(batch * height) / patch, patch, width / patch, patch * channels]);
  return tf.reshape(tf.transpose(lines, [0, 2, 1, 3]), [batch, -1, patch * patch * channels]);
}

/** Undoes {@link toPatches}, given the images' shape. */
export function fromPatches(tokens: tf.Tensor, patch: number, shape: number[]): tf.Tensor {
  const [batch, height, width, channels] = shape;
  const lines = tf.reshape(tokens, [(batch * height) / patch, width / patch, patch, patch * channels]);
  return tf.reshape(tf.transpose(lines, [0, 2, 1, 3]), shape);
}

/** DiT's fixed code of each patch's place: sines and cosines of its column, then of its row. `[tokens, width]`, flat. */
export function positionCodes(rows: number, columns: number, width: number): Float32Array {
  const quarter = width / 4;
  return Float32Array.from({ length: rows * columns * width }, (_, i) => {
    const [token, part] = [Math.floor(i / width), Math.floor((i % width) / quarter)];
    const place = part < 2 ? token % columns : Math.floor(token / columns);
    const angle = place * 1e4 ** (-(i % quarter) / quarter);
    return part % 2 === 0 ? Math.sin(angle) : Math.cos(angle);
  });
}
