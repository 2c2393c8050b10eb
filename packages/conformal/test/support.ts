import { createRandom, softmax } from '@uq/tensor-utils';
import { deepFreeze } from '#test-support/assertions';

export const CALIBRATED = ['ecp', 'lac', 'aps', 'raps', 'saps', 'margin', 'topk'] as const;

/** Normal logits, with each label drawn from the row's softmax: a model whose probabilities are right. */
export function simulate(rows: number, classCount: number, seed: number, spread = 2.5) {
  const random = createRandom(seed);
  const logits = Array.from({ length: rows }, () =>
    Array.from({ length: classCount }, () => Math.fround(spread * random.normal())),
  );
  const labels = logits.map((row) => drawClass(softmax(row), random.uniform()));
  return deepFreeze({ logits, labels });
}

export function drawClass(probabilities: ArrayLike<number>, uniform: number): number {
  let k = 0;
  for (let left = uniform - probabilities[0]; left > 0 && k < probabilities.length - 1; )
    left -= probabilities[++k];
  return k;
}

export const toProbabilities = (logits: readonly number[][]) => logits.map((row) => Array.from(softmax(row)));

export const throughJson = (value: unknown) => JSON.parse(JSON.stringify(value));

export const mean = (values: readonly number[]) => values.reduce((a, b) => a + b, 0) / values.length;
