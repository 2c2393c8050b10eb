import { argmax } from '../arrays/argmax.ts';

/** ln Σ exp(values), without overflow. It is -Infinity for no values. */
export function logSumExp(values: ArrayLike<number>): number {
  const top = values[argmax(values)] ?? -Infinity;
  if (!Number.isFinite(top)) return top;
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += Math.exp(values[k] - top);
  return top + Math.log(sum);
}

/**
 * ln(e^a + e^b).
 *
 * @internal
 */
export function logAddExp(a: number, b: number): number {
  const top = Math.max(a, b);
  return top === -Infinity ? top : top + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** softmax(logits / temperature) of one row. The row is not checked: see {@link checkLogitRow}. */
export function softmax(logits: ArrayLike<number>, temperature = 1): Float64Array {
  const top = logits[argmax(logits)];
  const probabilities = new Float64Array(logits.length);
  let sum = 0;
  for (let k = 0; k < logits.length; k++) {
    probabilities[k] = Math.exp((logits[k] - top) / temperature);
    sum += probabilities[k];
  }
  for (let k = 0; k < logits.length; k++) probabilities[k] /= sum;
  return probabilities;
}
