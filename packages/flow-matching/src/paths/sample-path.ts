import * as tf from '@tensorflow/tfjs-core';
import { checkNumber, checkOnePerRow } from '@uq/tensor-utils';
import { checkShapes } from '@uq/tensor-utils/nn';
import type { PathWeights, ProbabilityPath } from './paths.ts';

/** Paired points, with a time for each pair. */
export interface TimedPairs {
  /** x₀, usually noise, `[batch, …]`. */
  source: tf.Tensor;
  /** x₁, the data, of the same shape. */
  target: tf.Tensor;
  /** `[batch]`, from 0 to 1. */
  times: ArrayLike<number>;
}

/** Where each pair is at its time, and how fast it moves there. Both are `[batch, …]`. */
export type PathSample = {
  /** xₜ. */
  position: tf.Tensor;
  /** dxₜ/dt, which a field learns to predict. */
  velocity: tf.Tensor;
};

/** xₜ and dxₜ/dt of each pair. */
export function samplePath(path: ProbabilityPath, { source, target, times }: TimedPairs): PathSample {
  checkShapes({ target: [target, ...source.shape] });
  checkOnePerRow('times', times.length, source.shape[0]);
  const weights = Array.from(times, (time, row) =>
    path(checkNumber(`times row ${row}`, time, { min: 0, max: 1 })),
  );
  const shape = source.shape.map((side, axis) => (axis === 0 ? side : 1));
  const weigh = (x: tf.Tensor, name: keyof PathWeights): tf.Tensor => {
    const factors = Float32Array.from(weights, (row) => row[name]);
    return tf.mul(x, tf.tensor(factors, shape));
  };
  return tf.tidy(() => ({
    position: tf.add(weigh(source, 'source'), weigh(target, 'target')),
    velocity: tf.add(weigh(source, 'sourceRate'), weigh(target, 'targetRate')),
  }));
}
