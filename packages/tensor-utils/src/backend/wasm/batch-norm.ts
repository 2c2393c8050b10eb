// Batch normalisation over the last axis, in three passes forward and three back.
import * as tf from '@tensorflow/tfjs-core';
import { Binary } from '../../core/wasm/float32.generated.ts';
import type { BatchNormInputs, Kernel } from '../shared/engine.ts';
import type { NormalisedBatch } from '../shared/types.ts';
import { areFloats, heap } from './heap.ts';
import { reduceMiddleAxis } from './reduce.ts';

/** One number for each channel. */
type Channels = Float32Array<ArrayBuffer>;

function store(...rows: Channels[]): number {
  const { length } = rows[0];
  const address = heap.temporary(rows.length * length);
  for (const [i, row] of rows.entries()) heap.floats(address + 4 * i * length, length).set(row);
  return address;
}

function read(vector: tf.Tensor): Channels {
  return heap.floats(heap.address(vector), vector.size).slice();
}

function columnSums(from: number, rows: number, channels: number): Channels {
  const sums = heap.temporary(channels);
  reduceMiddleAxis(Binary.Add, sums, from, [1, rows, channels]);
  return heap.floats(sums, channels).slice();
}

/** Σ (a − aCentre)(b − bCentre) down each channel. */
function centredProducts(a: tf.Tensor, aCentre: Channels, b: tf.Tensor, bCentre: Channels): Channels {
  const channels = aCentre.length;
  const rows = a.size / channels;
  const run = heap.simd.centredProductsRun();
  const runs = Math.ceil(rows / run);
  const [partial, first, second] = [heap.temporary(runs * channels), store(aCentre), store(bCentre)];
  heap.runRows('centredProducts', [runs, run * channels], (i, count) => {
    const [aRows, bRows] = [a, b].map((x) => heap.address(x) + 4 * i * run * channels);
    return [
      partial + 4 * i * channels,
      aRows,
      first,
      bRows,
      second,
      Math.min(count * run, rows - i * run),
      channels,
    ];
  });
  return columnSums(partial, runs, channels);
}

/** (x − terms[0]) · terms[1] + terms[2], plus y · terms[3] if there is a `y`, and at least `least`. */
function channelAffine(x: tf.Tensor, terms: Channels[], y?: tf.Tensor, least = -Infinity): tf.Tensor {
  const { length } = terms[0];
  const [constants, output] = [store(...terms), heap.output(x.shape)];
  heap.runRows('channelAffine', [x.size / length, length], (first, count) => [
    ...[output, x, y].map((tensor) => (tensor ? heap.address(tensor) + 4 * first * length : 0)),
    ...[constants, count, length, least],
  ]);
  return tf.engine().makeTensorFromTensorInfo(output);
}

/** The gradients in x, scale and offset. */
function gradients(dy: tf.Tensor, x: tf.Tensor, mean: Channels, inverseStd: Channels, gain: Channels) {
  const rows = x.size / mean.length;
  const dOffset = columnSums(heap.address(dy), rows, mean.length);
  const meanDy = dOffset.map((sum) => sum / rows);
  const dScale = centredProducts(dy, meanDy, x, mean).map((sum, c) => sum * inverseStd[c]);
  const slope = dScale.map((sum, c) => (-sum * gain[c] * inverseStd[c]) / rows);
  const shift = meanDy.map((value, c) => -value * gain[c]);
  return [channelAffine(x, [mean, slope, shift, gain], dy), tf.tensor1d(dScale), tf.tensor1d(dOffset)];
}

/** The same gradients from stock ops, for when an outer tape differentiates them again. */
function tapedGradients(dy: tf.Tensor, x: tf.Tensor, scale: tf.Tensor, epsilon: number): tf.Tensor[] {
  const axes = x.shape.slice(1).map((_, axis) => axis);
  const centred = tf.sub(x, tf.mean(x, axes));
  const inverseStd = tf.rsqrt(tf.add(tf.mean(tf.square(centred), axes), epsilon));
  const normalised = tf.mul(centred, inverseStd);
  const products = tf.mul(dy, normalised);
  const explained = tf.add(tf.mean(dy, axes), tf.mul(normalised, tf.mean(products, axes)));
  return [tf.mul(tf.sub(dy, explained), tf.mul(scale, inverseStd)), tf.sum(products, axes), tf.sum(dy, axes)];
}

/** The wasm form of `batchNormTraining`. */
export function batchNormTraining(
  x: tf.Tensor,
  scale: tf.Tensor1D,
  offset: tf.Tensor1D,
  epsilon: number,
): NormalisedBatch<tf.Tensor> | undefined {
  const channels = scale.size;
  if (!areFloats(x, scale, offset) || x.shape.at(-1) !== channels || offset.size !== channels)
    return undefined;
  const rows = x.size / channels;
  const [scales, offsets] = [scale, offset].map((tensor) => read(tensor));
  const mean = heap.scoped(() => columnSums(heap.address(x), rows, channels)).map((sum) => sum / rows);
  const variance = heap.scoped(() => centredProducts(x, mean, x, mean)).map((sum) => sum / rows);
  const inverseStd = variance.map((value) => 1 / Math.sqrt(value + epsilon));
  const gain = inverseStd.map((value, c) => value * scales[c]);
  const output = tf.customGrad((...args) => {
    (args[3] as tf.GradSaveFunc)([x, scale]);
    return {
      value: heap.scoped(() => channelAffine(x, [mean, gain, offsets])),
      gradFunc: (dy: tf.Tensor, [savedX, savedScale]: tf.Tensor[]) =>
        tf.engine().state.gradientDepth > 0
          ? tapedGradients(dy, savedX, savedScale, epsilon)
          : heap.scoped(() => gradients(tf.cast(dy, 'float32'), savedX, mean, inverseStd, gain)),
    };
  })(x, scale, offset);
  return { output, mean: tf.tensor1d(mean), variance: tf.tensor1d(variance) };
}

/**
 * Normalisation by given statistics, when each of them holds one number for each channel. They are folded into one
 * gain and offset, and the same pass adds `shortcut` and raises the result to `least`.
 */
export function normalize(
  inputs: Partial<BatchNormInputs>,
  epsilon: number,
  least = -Infinity,
): tf.Tensor | undefined {
  const { x, mean, variance, scale, offset, shortcut } = inputs as BatchNormInputs;
  const channels = x.shape[x.rank - 1];
  const given = [mean, variance, scale, offset].filter(Boolean);
  if (!areFloats(x, ...given) || given.some((t) => t.size !== channels || t.shape.at(-1) !== channels))
    return undefined;
  if (shortcut && !(areFloats(shortcut) && tf.util.arraysEqual(shortcut.shape, x.shape))) return undefined;
  const ones = new Float32Array(channels).fill(1);
  const scales = scale ? read(scale) : ones;
  const gain = read(variance).map((value, c) => scales[c] / Math.sqrt(value + epsilon));
  return channelAffine(
    x,
    [read(mean), gain, offset ? read(offset) : new Float32Array(channels), ones],
    shortcut,
    least,
  );
}

/** The kernel behind `tf.batchNorm`. */
export const fusedBatchNorm: Kernel<tf.FusedBatchNormAttrs> = (inputs, { varianceEpsilon = 0.001 }) =>
  normalize(inputs, varianceEpsilon);
