// The `tf.fused` ops that layers call, made of our kernels. The stock ones hide NaN, and keep a packed copy of each filter.
import * as tf from '@tensorflow/tfjs-core';
import type { Kernel } from '../shared/engine.ts';

type Attrs = Pick<tf.FusedConv2DAttrs, 'activation' | 'leakyreluAlpha'>;

function activated(product: string): Kernel<Attrs> {
  return ({ bias, preluActivationWeights, ...operands }, attrs) =>
    tf.tidy(() => {
      const linear = tf.engine().runKernel<tf.Tensor>(product, operands, attrs as unknown as tf.NamedAttrMap);
      const shifted = bias ? tf.add(linear, bias) : linear;
      return tf.backend_util.applyActivation(
        shifted,
        attrs.activation,
        preluActivationWeights,
        attrs.leakyreluAlpha,
      );
    });
}

/** A product, then a bias, then an activation. */
export const activatedKernels: Record<string, Kernel> = {
  _FusedMatMul: activated('BatchMatMul'),
  FusedConv2D: activated('Conv2D'),
  FusedDepthwiseConv2D: activated('DepthwiseConv2dNative'),
};
