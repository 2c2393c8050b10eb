import type { BackendWasm } from '@tensorflow/tfjs-backend-wasm';
import * as tf from '@tensorflow/tfjs-core';

/** The gradient of a convolution in its filter, as the product of the input's patches and `dy`. */
export const conv2dBackpropFilter: tf.KernelFunc = ({ inputs, attrs, backend }) => {
  const engine = backend as BackendWasm;
  const { x, dy } = inputs as Record<string, tf.Tensor4D>;
  const { filterShape, strides, pad, dimRoundingMode } = attrs as unknown as tf.Conv2DBackpropFilterAttrs;
  const g = tf.backend_util.computeConv2DInfo(x.shape, filterShape, strides, 1, pad, dimRoundingMode);
  const rows = g.batchSize * g.outHeight * g.outWidth;
  const patches = new Float32Array(rows * g.filterHeight * g.filterWidth * g.inChannels);
  const pixels = engine.typedArrayFromHeap(x);
  for (let row = 0, to = 0; row < rows; row++) {
    const image = Math.floor(row / (g.outHeight * g.outWidth));
    const top = (Math.floor(row / g.outWidth) % g.outHeight) * g.strideHeight - g.padInfo.top;
    const left = (row % g.outWidth) * g.strideWidth - g.padInfo.left;
    for (let h = top; h < top + g.filterHeight; h++) {
      for (let w = left; w < left + g.filterWidth; w++, to += g.inChannels) {
        if (h < 0 || w < 0 || h >= g.inHeight || w >= g.inWidth) continue;
        const from = ((image * g.inHeight + h) * g.inWidth + w) * g.inChannels;
        for (let c = 0; c < g.inChannels; c++) patches[to + c] = pixels[from + c];
      }
    }
  }
  return tf.tidy(() => {
    const columns = tf.transpose(tf.tensor(patches, [rows, patches.length / rows]));
    return tf.reshape(tf.matMul(columns, tf.reshape(dy, [rows, g.outChannels])), filterShape);
  });
};
