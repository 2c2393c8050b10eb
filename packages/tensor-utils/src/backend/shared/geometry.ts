// The sizes, strides and padding of a window that slides over images.
import * as tf from '@tensorflow/tfjs-core';

/** A convolution's sizes, as every engine computes them. */
export type Geometry = tf.backend_util.Conv2DInfo;

/** What the attributes of convolutions, of pooling and of their gradients have in common. */
export type WindowAttrs = Pick<tf.Conv2DAttrs, 'strides' | 'pad'> & Partial<tf.Conv2DAttrs>;

/** A window's size or stride as `[height, width]`. One number stands for both. */
export function pair(value: number | [number, number]): [number, number] {
  return typeof value === 'number' ? [value, value] : value;
}

/** The geometry of a convolution whose channels come last. */
export function geometry(input: number[], filter: number[], attrs: WindowAttrs, depthwise = false): Geometry {
  const { strides, dilations = 1, pad, dimRoundingMode: rounding } = attrs;
  const [x, weights] = [input, filter] as Geometry['inShape'][];
  return tf.backend_util.computeConv2DInfo(x, weights, strides, dilations, pad, rounding, depthwise);
}

/** How far the windows reach past each side of the image. It is negative where they stop short of it. */
export function overhang(g: Geometry): [top: number, bottom: number, left: number, right: number] {
  const { top, left } = g.padInfo;
  const bottom = (g.outHeight - 1) * g.strideHeight + g.effectiveFilterHeight - top - g.inHeight;
  const right = (g.outWidth - 1) * g.strideWidth + g.effectiveFilterWidth - left - g.inWidth;
  return [top, bottom, left, right];
}
