import { dotProducts } from '@uq/tensor-utils';

/** A trained dense layer, as plain arrays. */
export interface DenseLayer {
  /** `[outputs, inputs]`, flat. */
  weights: Float32Array;
  bias: Float32Array;
}

/** The layer whose weights are given as `[inputs, outputs]`, as training has them. */
export function denseLayer(weights: Float32Array, bias: Float32Array): DenseLayer {
  const inputs = weights.length / bias.length;
  return {
    weights: weights.map((_, i) => weights[(i % inputs) * bias.length + Math.floor(i / inputs)]),
    bias: bias.slice(),
  };
}

/** The logits of layers with a ReLU between each two. They need no backend, and are the same on every machine. */
export function applyLayers(layers: readonly DenseLayer[], rows: readonly Float32Array[]): Float64Array[] {
  let values: readonly (Float32Array | Float64Array)[] = rows;
  for (const [depth, { weights, bias }] of layers.entries()) {
    const inputs = weights.length / bias.length;
    const units = Array.from(bias, (_, unit) => weights.subarray(unit * inputs, (unit + 1) * inputs));
    const floor = depth < layers.length - 1 ? 0 : -Infinity;
    values = dotProducts(values, units).map((row) => row.map((sum, k) => Math.max(floor, sum + bias[k])));
  }
  return values as Float64Array[];
}
