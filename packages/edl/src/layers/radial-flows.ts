import * as tf from '@tensorflow/tfjs-core';
import { group, type Layer, lambda, Parameter, softplus, uniformInitializer } from '@uq/tensor-utils/nn';

/** Keeps the gradient of the radius finite at the centre. */
const SMALLEST_SQUARE = 1e-12;

/**
 * One radial map for each class (Rezende and Mohamed, 2015): z ↦ c + (z − c)(r + b) / (r + a), with r = ‖z − c‖.
 * `inner` and `outer` are a and b before their softplus. Both being positive makes the map invertible.
 */
function radialStep(size: number, classes: number) {
  const parameter = (width: number) =>
    new Parameter([classes, width], uniformInitializer(1 / Math.sqrt(size)));
  return group({ centre: parameter(size), inner: parameter(1), outer: parameter(1) });
}

/** A normalised density for each class, as radial flows onto a standard normal: `[batch, size]` to ln q, `[batch, classes]`. */
export function radialFlows(size: number, classes: number, depth: number): Layer {
  const steps = Array.from({ length: depth }, () => radialStep(size, classes));
  const forward: Layer['forward'] = (latent, context) => {
    // From the first step on, these are `[batch, classes, size]` and `[batch, classes, 1]`.
    let points: tf.Tensor = tf.expandDims(latent, 1);
    let logDensity: tf.Tensor = tf.scalar((-size / 2) * Math.log(2 * Math.PI));
    for (const step of steps) {
      const centre = step.centre.read(context);
      const [a, b] = [softplus(step.inner.read(context)), softplus(step.outer.read(context))];
      const offset = tf.sub(points, centre);
      const r = tf.sqrt(tf.add(tf.sum(tf.square(offset), 2, true), SMALLEST_SQUARE));
      const reach = tf.add(r, a);
      // Lengths stretch by one factor along the radius, and by another in each direction across it.
      const across = tf.div(tf.add(r, b), reach);
      const along = tf.div(tf.add(r, tf.mul(a, across)), reach);
      points = tf.add(centre, tf.mul(offset, across));
      const logDeterminant = tf.add(tf.mul(tf.log(across), size - 1), tf.log(along));
      logDensity = tf.add(logDensity, logDeterminant);
    }
    return tf.sub(tf.squeeze(logDensity, [2]), tf.mul(tf.sum(tf.square(points), 2), 0.5));
  };
  return lambda(forward, { steps });
}
