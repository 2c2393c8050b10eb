// oneDNN adds a convolution's bias, and sums its gradient, in passes that it makes anyway.
import * as tf from '@tensorflow/tfjs-core';
import type { Engine, Kernel } from '../../shared/engine.ts';
import type { ConvolutionSettings } from '../../shared/types.ts';
import { type Attribute, attribute, integers, run, runAll } from '../binding/operation.ts';
import { hasOneDnn } from './max-pool.ts';

function oneDnnAttributes({ strides, pad }: ConvolutionSettings): Attribute[] {
  return [
    attribute.int('strides', [1, strides, strides, 1]),
    attribute.string('padding', pad.toUpperCase()),
    attribute.string('_kernel', 'MklNameChangeOp'),
  ];
}

/** The kernel `BiasedConv2D`. */
export const kernel: Kernel<ConvolutionSettings> = ({ x, filter, bias }, settings) =>
  run('_MklNativeConv2DWithBias', [x, filter, bias], oneDnnAttributes(settings));

/** That kernel's gradient. */
export const gradient: tf.GradConfig = {
  kernelName: 'BiasedConv2D',
  inputsToSave: ['x', 'filter'],
  gradFunc(given, saved, attrs) {
    const [dy, x, filter] = [given, ...saved] as tf.Tensor4D[];
    const settings = attrs as unknown as ConvolutionSettings;
    const inputs = [x, integers(filter.shape), dy];
    const [byFilter, byBias] = runAll(
      '_MklNativeConv2DBackpropFilterWithBias',
      inputs,
      oneDnnAttributes(settings),
      2,
    );
    return {
      x: () => tf.conv2dTranspose(dy, filter, x.shape, settings.strides, settings.pad),
      filter: () => byFilter,
      bias: () => byBias,
    };
  },
};

/** Only while one gradient is being recorded, and never for a 1 × 1 filter, whose gradient oneDNN cannot be trusted with. */
export const convolve: Engine['biasedConvolution'] = ({ x, filter, bias }, settings) => {
  const usual = x.dtype === 'float32' && x.size > 0 && filter.shape[0] > 1;
  if (!usual || tf.engine().state.gradientDepth !== 1 || !hasOneDnn()) return undefined;
  return tf.engine().runKernel<tf.Tensor>('BiasedConv2D', { x, filter, bias }, { ...settings });
};
