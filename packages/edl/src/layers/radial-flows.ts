import * as tf from '@tensorflow/tfjs-core';
import {
  type ForwardContext,
  Layer,
  Module,
  Parameter,
  softplus,
  uniformInitializer,
} from '@uq/tensor-utils/nn';

/** Keeps the gradient of the radius finite at the centre. */
const SMALLEST_SQUARE = 1e-12;

/** One radial map for each class (Rezende and Mohamed, 2015): z ↦ c + (z − c)(r + b) / (r + a), with r = ‖z − c‖. */
class RadialStep extends Module {
  readonly centre: Parameter;
  /** a and b before their softplus. Both being positive makes the map invertible. */
  readonly inner: Parameter;
  readonly outer: Parameter;

  constructor(size: number, classes: number) {
    super();
    const initializer = uniformInitializer(1 / Math.sqrt(size));
    this.centre = new Parameter([classes, size], initializer);
    this.inner = new Parameter([classes, 1], initializer);
    this.outer = new Parameter([classes, 1], initializer);
  }

  /** Moves `[batch, classes, size]` points. The log-determinant of the Jacobian is `[batch, classes, 1]`. */
  move(points: tf.Tensor, context: ForwardContext): { points: tf.Tensor; logDeterminant: tf.Tensor } {
    const centre = this.centre.read(context);
    const [a, b] = [softplus(this.inner.read(context)), softplus(this.outer.read(context))];
    const offset = tf.sub(points, centre);
    const r = tf.sqrt(tf.add(tf.sum(tf.square(offset), 2, true), SMALLEST_SQUARE));
    const reach = tf.add(r, a);
    // Lengths stretch by one factor along the radius, and by another in each direction across it.
    const across = tf.div(tf.add(r, b), reach);
    const along = tf.div(tf.add(r, tf.mul(a, across)), reach);
    return {
      points: tf.add(centre, tf.mul(offset, across)),
      logDeterminant: tf.add(tf.mul(tf.log(across), this.centre.shape[1] - 1), tf.log(along)),
    };
  }
}

/** A normalised density for each class, as radial flows onto a standard normal: `[batch, size]` to ln q, `[batch, classes]`. */
export class RadialFlows extends Layer {
  readonly steps: RadialStep[];

  constructor(size: number, classes: number, depth: number) {
    super();
    this.steps = Array.from({ length: depth }, () => new RadialStep(size, classes));
  }

  forward(latent: tf.Tensor, context: ForwardContext): tf.Tensor {
    let points: tf.Tensor = tf.expandDims(latent, 1);
    let logDensity: tf.Tensor = tf.scalar((-(latent.shape[1] as number) / 2) * Math.log(2 * Math.PI));
    for (const step of this.steps) {
      const moved = step.move(points, context);
      points = moved.points;
      logDensity = tf.add(logDensity, moved.logDeterminant);
    }
    return tf.sub(tf.squeeze(logDensity, [2]), tf.mul(tf.sum(tf.square(points), 2), 0.5));
  }
}
