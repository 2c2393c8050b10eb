import * as tf from '@tensorflow/tfjs-core';
import { inferenceSteps } from '../../backend/shared/fused.ts';
import { checkKeys, checkNumber } from '../../core/checks/options.ts';
import type { Layer } from '../base/module.ts';
import { Parameter } from '../base/parameter.ts';
import { checkWidth } from './check-input.ts';
import { lambda } from './lambda.ts';

/** The options of {@link layerNorm}. */
export interface LayerNormOptions {
  /** Default 1e-5. */
  epsilon?: number;
  /** Whether it has a learned weight and bias. Default `true`. */
  affine?: boolean;
}

/** Mean 0 and variance 1 along the last axis. */
function standardizeRows(x: tf.Tensor, epsilon: number): tf.Tensor {
  const centred = tf.sub(x, tf.mean(x, -1, true));
  return tf.mul(centred, tf.rsqrt(tf.add(tf.mean(tf.square(centred), -1, true), epsilon)));
}

/** Normalises each vector of `[batch, …, width]` by its own mean and variance. */
export function layerNorm(width: number, options: LayerNormOptions = {}): Layer {
  checkKeys('layerNorm options', options, ['epsilon', 'affine']);
  checkNumber('width', width, { integer: true, min: 1 });
  const epsilon = checkNumber('epsilon', options.epsilon ?? 1e-5, { above: 0 });
  const { affine = true } = options;
  const learned = affine ? { weight: new Parameter([width], 1), bias: new Parameter([width], 0) } : undefined;
  return lambda((x, context) => {
    checkWidth('layerNorm', x, width);
    if (!learned) return standardizeRows(x, epsilon);
    const [weight, bias] = [learned.weight.read(context), learned.bias.read(context)];
    const fused = inferenceSteps()?.layerNorm(x, weight, bias, epsilon);
    return fused ?? tf.add(tf.mul(standardizeRows(x, epsilon), weight), bias);
  }, learned);
}
