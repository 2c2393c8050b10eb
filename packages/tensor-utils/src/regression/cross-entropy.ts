// The loss of a logistic regression on fixed rows. Its coefficients are `[classes, width + 1]`, flat, with the bias last.
import { dotProducts } from '../core/linear-algebra/dot-products.ts';
import { productsWith } from '../core/linear-algebra/products-with.ts';
import { transpose } from '../core/linear-algebra/transpose.ts';
import { inWorkspace, rowRange, transposed, type Workspace } from '../core/linear-algebra/workspace.ts';
import { logSumExp } from '../core/special/softmax.ts';
import { ranges } from '../core/wasm/thread-count.ts';
import type { Evaluation } from './ridge-solver.ts';

/** @internal */
export interface RegressionRows {
  features: readonly Float32Array[];
  labels: Int32Array;
  classes: number;
}

/**
 * The constant that stands for the bias, beside columns of about unit spread. A larger one needs a smaller weight,
 * so the penalty on the weights costs the bias next to nothing.
 */
export const BIAS_INPUT = 8;
/** Each part of the rows has its own sum of gradients. The parts do not depend on the threads, so nor does the result. */
const PARTS = { most: 16, leastRows: 256, leastOperations: 2 ** 21 };

type Loss = (coefficients: Float64Array) => Evaluation;

/** Each class's coefficients, not copied. */
export function ofEachClass(coefficients: Float64Array, width: number): Float64Array[] {
  return ranges(coefficients.length, width + 1).map(([first, count]) =>
    coefficients.subarray(first, first + count),
  );
}

/** Each row's logits. */
export function logitsAt(coefficients: Float64Array, features: readonly Float32Array[]): Float32Array[] {
  const width = features[0].length;
  const classes = ofEachClass(coefficients, width);
  const logits = productsWith(classes.map((own) => own.subarray(0, width)))(features);
  for (const row of logits) for (let k = 0; k < row.length; k++) row[k] += BIAS_INPUT * classes[k][width];
  return logits;
}

function withKernels(space: Workspace, data: RegressionRows): Loss {
  const [rows, width, classes] = [data.labels.length, data.features[0].length + 1, data.classes];
  const least = Math.max(PARTS.leastRows, PARTS.leastOperations / (width * classes));
  const parts = ranges(rows, Math.ceil(Math.max(least, rows / PARTS.most)));
  const [inputs, logits, losses, labels] = [width, classes, 2, 1].map((columns) =>
    space.matrix(rows, columns),
  );
  const [matrix, total] = [space.matrix(classes, width), space.matrix(1, classes * width)];
  const [shares, sums] = [space.matrix(1, parts.length), space.matrix(parts.length, classes * width)];
  const sumOf = (part: number) => ({ ...matrix, address: rowRange(sums, part, 1).address });
  space.values(shares).fill(1 / rows);
  const values = space.values(inputs);
  for (const [i, row] of data.features.entries()) {
    values.set(row, i * width);
    values[(i + 1) * width - 1] = BIAS_INPUT;
  }
  new Int32Array(values.buffer, labels.address, rows).set(data.labels);

  return (coefficients) => {
    space.values(matrix).set(coefficients);
    space.multiply(
      parts.map((part) => [rowRange(inputs, ...part), transposed(matrix), rowRange(logits, ...part)]),
    );
    const calls = parts.map(([first, count]) => {
      const [to, ...others] = [logits, labels, losses].map((all) => rowRange(all, first, count).address);
      return [to, count, classes, ...others];
    });
    space.kernels.run('softmaxResiduals', calls);
    space.multiply(
      parts.map((part, i) => [transposed(rowRange(logits, ...part)), rowRange(inputs, ...part), sumOf(i)]),
    );
    space.multiply([[shares, sums, total]]);
    const gradient = new Float64Array(space.values(total));
    const pairs = space.values(losses);
    let value = 0;
    for (let i = 0; i < rows; i++) value += Math.log(pairs[2 * i]) + pairs[2 * i + 1];
    return { value: value / rows, gradient };
  };
}

function withoutKernels(coefficients: Float64Array, { features, labels }: RegressionRows): Evaluation {
  let value = 0;
  const residuals = logitsAt(coefficients, features).map((logits, i) => {
    const total = logSumExp(logits);
    value += (total - logits[labels[i]]) / labels.length;
    return logits.map((logit, k) => (Math.exp(logit - total) - Number(k === labels[i])) / labels.length);
  });
  const columns = [...transpose(features), new Float64Array(labels.length).fill(BIAS_INPUT)];
  return {
    value,
    gradient: Float64Array.from(dotProducts(transpose(residuals), columns).flatMap((row) => [...row])),
  };
}

/** The mean cross-entropy, and its gradient: the mean of (softmax − one-hot) xᵀ. The rows must not change. */
export function crossEntropy(data: RegressionRows): Loss {
  return inWorkspace(
    (space) => withKernels(space, data),
    (coefficients) => withoutKernels(coefficients, data),
  );
}
