import * as tf from '@tensorflow/tfjs-core';
import type { Random } from '@uq/tensor-utils';
import type { Pairing } from '../pairing/pairings.ts';
import type { TimedPairs } from '../paths/paths.ts';
import { encodeRows, type LatentSpace } from './latent-space.ts';

/** Rows that a flow should learn to make. */
export interface Examples {
  /** `[batch, …rowShape]`, flat. */
  values: Float32Array;
  /** One list for each condition, with an index for each row. */
  conditions: Int32Array[];
}

/** Makes an example of each of these training rows. Any chance must come from `random`. */
export type DrawExamples = (indices: Int32Array, random: Random) => Promise<Examples>;

/** What one training step needs. */
export type FlowBatch = TimedPairs & { conditions: Int32Array[] };

/** Standard normal values. */
export function drawNoise(length: number, random: Random): Float32Array {
  return new Float32Array(length).map(() => random.normal());
}

/**
 * Gives each example its noise and a uniform time. Noise is exchanged only between rows of equal conditions.
 * The function that it returns makes the tensors.
 */
export async function flowBatch(
  examples: Examples,
  space: LatentSpace,
  pairing: Pairing,
  random: Random,
): Promise<() => FlowBatch> {
  const { conditions } = examples;
  const values = await encodeRows(examples.values, space);
  const size = tf.util.sizeFromShape([...space.latentShape]);
  const rows = values.length / size;
  const noise = drawNoise(values.length, random);
  const groups = Array.from({ length: rows }, (_, row) => conditions.map((list) => list[row]).join());
  const order = pairing({ data: noise, shape: [rows, size] }, { data: values, shape: [rows, size] }, groups);
  const paired = new Float32Array(noise.length);
  for (const [row, from] of order.entries())
    paired.set(noise.subarray(from * size, (from + 1) * size), row * size);
  const times = Float64Array.from(order, () => random.uniform());
  return () => ({
    source: tf.tensor(paired, [rows, ...space.latentShape]),
    target: tf.tensor(values, [rows, ...space.latentShape]),
    times,
    conditions,
  });
}
