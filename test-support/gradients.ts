import * as tf from '@tensorflow/tfjs-core';
import { createRandom } from '@uq/tensor-utils';
import { lossGradients, type Module, type NamedTensors } from '@uq/tensor-utils/nn';
import { expect } from 'vitest';
import { expectClose } from './assertions.ts';

interface Options {
  /** The step of the central difference. It is large because tensors are float32. Default 0.01. */
  step?: number;
  /** Relative to max(1, |gradient|). Default 0.005. */
  tolerance?: number;
  /** At most this many entries of each tensor are probed. Default 12. */
  probes?: number;
}

/** Seeded normal values, for inputs. */
export function randomTensor(shape: number[], seed = 0, scale = 1): tf.Tensor {
  const random = createRandom(seed);
  return tf.tensor(
    Float32Array.from({ length: tf.util.sizeFromShape(shape) }, () => scale * random.normal()),
    shape,
  );
}

/** A scalar from any output. Fixed random weights keep errors from cancelling, as they can in a plain sum. */
function project(output: tf.Tensor): tf.Scalar {
  return (output.rank === 0 ? output : tf.sum(tf.mul(output, randomTensor(output.shape, 99)))) as tf.Scalar;
}

async function compare(
  evaluate: (point: NamedTensors) => tf.Tensor,
  point: NamedTensors,
  gradients: NamedTensors,
  { step = 0.01, tolerance = 0.005, probes = 12 }: Options,
) {
  let largest = 0;
  for (const [name, tensor] of Object.entries(point)) {
    const values = Float32Array.from(await tensor.data());
    const analytic = gradients[name] ? await gradients[name].data() : new Float32Array(values.length);
    for (const i of createRandom(1).permutation(values.length).slice(0, probes)) {
      const sides = [step, -step].map((shift) => values.with(i, values[i] + shift));
      const results = sides.map((moved) =>
        tf.tidy(() => project(evaluate({ ...point, [name]: tf.tensor(moved, tensor.shape) }))),
      );
      const [[above], [below]] = await Promise.all(results.map((result) => result.data()));
      tf.dispose(results);
      const numeric = (above - below) / (sides[0][i] - sides[1][i]);
      largest = Math.max(largest, Math.abs(numeric));
      try {
        expectClose(analytic[i], numeric, tolerance);
      } catch (cause) {
        throw new Error(`The gradient of ${name}[${i}] is ${analytic[i]}, but differences give ${numeric}.`, {
          cause,
        });
      }
    }
  }
  tf.dispose(gradients);
  expect(largest, 'the largest gradient, which a useful check needs above its tolerance').toBeGreaterThan(
    tolerance,
  );
}

/** Checks the gradient of `compute` by each of its arguments against central differences. */
export async function expectGradients(
  compute: (...inputs: tf.Tensor[]) => tf.Tensor,
  inputs: tf.Tensor[],
  options: Options = {},
) {
  const gradients = tf.grads((...point) => project(compute(...point)))(inputs);
  const named = (tensors: tf.Tensor[]) =>
    Object.fromEntries(tensors.map((tensor, i) => [`argument ${i}`, tensor]));
  await compare((point) => compute(...Object.values(point)), named(inputs), named(gradients), options);
}

/**
 * The same for every trainable parameter of a module. `compute` must pass on the context that it is given.
 * With `training`, statistics stay still and each pass has the same dropout masks.
 */
export async function expectParameterGradients(
  module: Module,
  compute: (context) => tf.Tensor,
  { training = true, ...options }: Options & { training?: boolean } = {},
) {
  const context = () => ({ training, updateStatistics: false, random: createRandom(0) });
  const gradients = tf.tidy(
    () => lossGradients(module, context(), (inner) => project(compute(inner))).gradients,
  );
  const point = Object.fromEntries(
    [...module.trainableParameters()].map(([path, { variable }]) => [path, variable]),
  );
  await compare((weights) => compute(module.substitute(weights, context())), point, gradients, options);
}
