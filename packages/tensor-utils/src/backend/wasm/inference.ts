// Steps of a network as one kernel each, for when no gradient is being recorded.
import * as tf from '@tensorflow/tfjs-core';
import { Unary } from '../../core/wasm/float32.generated.ts';
import type { InferenceSteps } from '../shared/engine.ts';
import { normalize } from './batch-norm.ts';
import { axis, multiply, type Product, rowMajor, transposed } from './gemm.ts';
import { areFloats, heap } from './heap.ts';
import { applyUnary } from './unary.ts';

/** An exponential takes about as long as this many passes over a value. */
const EXP_COST = 4;

/** A new tensor of `shape`, whose values `write` puts at an address. */
function written(shape: number[], write: (to: number) => void): tf.Tensor {
  const output = tf.engine().makeTensorFromTensorInfo(heap.output(shape));
  heap.scoped(() => write(heap.address(output)));
  return output;
}

/** The products read and write each head where it lies, and only one sequence's weights exist at a time. */
function attend(to: number, projected: tf.Tensor, heads: number): void {
  const [batch, tokens, width] = [
    projected.shape[0],
    projected.shape[1] as number,
    (projected.shape[2] as number) / 3,
  ];
  const size = width / heads;
  const [rows, columns, outputRows] = [axis([tokens, 3 * width]), axis([size, 1]), axis([tokens, width])];
  const weights = rowMajor(heap.temporary(heads * tokens * tokens), tokens, tokens);
  for (let i = 0; i < batch; i++) {
    const [scoring, mixing]: Product[][] = [[], []];
    for (let head = 0; head < heads; head++) {
      const start = heap.address(projected) + 4 * (3 * i * tokens * width + head * size);
      const [queries, keys, values] = [0, 1, 2].map((part) => ({
        address: start + 4 * part * width,
        rows,
        columns,
      }));
      const scores = { ...weights, address: weights.address + 4 * head * tokens * tokens };
      scoring.push([queries, transposed(keys), scores]);
      mixing.push([
        scores,
        values,
        { address: to + 4 * (i * tokens * width + head * size), rows: outputRows },
      ]);
    }
    multiply(scoring);
    heap.runRows('softmaxRows', [heads * tokens, EXP_COST * tokens], (first, count) => [
      weights.address + 4 * first * tokens,
      count,
      tokens,
      size ** -0.5,
    ]);
    multiply(mixing);
  }
}

/** The wasm form of each. */
export const inferenceSteps: InferenceSteps = {
  batchNormRelu: (inputs, epsilon) => heap.scoped(() => normalize(inputs, epsilon, 0)),

  gelu: (x) => (areFloats(x) ? written(x.shape, (to) => applyUnary(Unary.Gelu, to, x)) : undefined),

  layerNorm(x, weight, bias, epsilon) {
    if (!areFloats(x, weight, bias)) return undefined;
    const width = weight.size;
    return written(x.shape, (to) =>
      heap.runRows('layerNorm', [x.size / width, width], (first, count) => [
        ...[to + 4 * first * width, heap.address(x) + 4 * first * width],
        ...[heap.address(weight), heap.address(bias), count, width, epsilon],
      ]),
    );
  },

  attention(projected, heads) {
    if (!areFloats(projected)) return undefined;
    const shape = projected.shape.with(2, (projected.shape[2] as number) / 3);
    return written(shape, (to) => attend(to, projected, heads));
  },
};
