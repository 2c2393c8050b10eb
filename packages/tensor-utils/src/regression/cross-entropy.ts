// The loss of a logistic regression on fixed rows. Its coefficients are `[classes, width + 1]`, flat, with the bias last.
import { dot } from '../core/linear-algebra/dot.ts';
import { inWorkspace, rowRange, transposed, type Workspace } from '../core/linear-algebra/workspace.ts';
import { logSumExp } from '../core/special/softmax.ts';
import { ranges } from '../core/wasm/thread-count.ts';
import type { Evaluation } from './ridge-solver.ts';

/**
 * Rows of features with their classes.
 *
 * @internal
 */
export interface RegressionRows {
  features: readonly Float32Array[];
  labels: Int32Array;
  /** How much each row counts, beside the others. Default 1. */
  weights?: ArrayLike<number>;
}

/**
 * The constant that stands for the bias, beside columns of about unit spread. A larger one needs a smaller weight,
 * so the penalty on the weights costs the bias next to nothing.
 */
export const BIAS_INPUT = 8;
/** Each part of the rows has its own sum of gradients. The parts do not depend on the threads, so nor does the result. */
const PARTS = { most: 16, leastRows: 256, leastOperations: 2 ** 21 };

type Loss = (coefficients: Float64Array) => Evaluation;

/** Each row's share of the total weight. */
export function sharesOf({ labels, weights }: RegressionRows): Float64Array {
  const shares = weights ? Float64Array.from(weights) : new Float64Array(labels.length).fill(1);
  const total = shares.reduce((sum, weight) => sum + weight, 0);
  return shares.map((weight) => weight / total);
}

function withKernels(space: Workspace, data: RegressionRows, classes: number, shares: Float64Array): Loss {
  const [rows, width] = [data.labels.length, data.features[0].length + 1];
  const least = Math.max(PARTS.leastRows, PARTS.leastOperations / (width * classes));
  const parts = ranges(rows, Math.ceil(Math.max(least, rows / PARTS.most)));
  const [inputs, logits, losses, labels, weights] = [width, classes, 2, 1, 1].map((columns) =>
    space.matrix(rows, columns),
  );
  const [matrix, total] = [space.matrix(classes, width), space.matrix(1, classes * width)];
  const [ones, sums] = [space.matrix(1, parts.length), space.matrix(parts.length, classes * width)];
  const sumOf = (part: number) => ({ ...matrix, address: rowRange(sums, part, 1).address });
  space.values(ones).fill(1);
  const values = space.values(inputs);
  for (const [i, row] of data.features.entries()) {
    values.set(row, i * width);
    values[(i + 1) * width - 1] = BIAS_INPUT;
  }
  new Int32Array(values.buffer, labels.address, rows).set(data.labels);
  space.values(weights).set(shares);

  return (coefficients) => {
    space.values(matrix).set(coefficients);
    space.multiply(
      parts.map((part) => [rowRange(inputs, ...part), transposed(matrix), rowRange(logits, ...part)]),
    );
    const calls = parts.map(([first, count]) => {
      const [to, ...others] = [logits, labels, weights, losses].map(
        (all) => rowRange(all, first, count).address,
      );
      return [to, count, classes, ...others];
    });
    space.kernels.run('softmaxResiduals', calls);
    space.multiply(
      parts.map((part, i) => [transposed(rowRange(logits, ...part)), rowRange(inputs, ...part), sumOf(i)]),
    );
    space.multiply([[ones, sums, total]]);
    const gradient = new Float64Array(space.values(total));
    const pairs = space.values(losses);
    let value = 0;
    for (let i = 0; i < rows; i++) value += shares[i] * (Math.log(pairs[2 * i]) + pairs[2 * i + 1]);
    return { value, gradient };
  };
}

function withLoops({ features, labels }: RegressionRows, classes: number, shares: Float64Array): Loss {
  const width = features[0].length + 1;
  return (coefficients) => {
    const ofClass = ranges(classes * width, width).map(([first]) =>
      coefficients.subarray(first, first + width),
    );
    const gradient = new Float64Array(coefficients.length);
    let value = 0;
    for (const [i, row] of features.entries()) {
      const logits = ofClass.map((own) => dot(row, own) + BIAS_INPUT * own[width - 1]);
      const total = logSumExp(logits);
      value += shares[i] * (total - logits[labels[i]]);
      for (const [k, logit] of logits.entries()) {
        const residual = shares[i] * (Math.exp(logit - total) - Number(k === labels[i]));
        for (let j = 0; j < row.length; j++) gradient[k * width + j] += residual * row[j];
        gradient[(k + 1) * width - 1] += residual * BIAS_INPUT;
      }
    }
    return { value, gradient };
  };
}

/** The weighted mean cross-entropy, and its gradient Σ share · (softmax − one-hot) xᵀ. The rows must not change. */
export function crossEntropy(data: RegressionRows, classes: number): Loss {
  const shares = sharesOf(data);
  return inWorkspace((space) => withKernels(space, data, classes, shares), withLoops(data, classes, shares));
}
