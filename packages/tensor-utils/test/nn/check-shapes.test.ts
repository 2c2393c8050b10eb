import * as tf from '@tensorflow/tfjs-core';
import { useBackend } from '@uq/tensor-utils/backend';
import { checkShapes } from '@uq/tensor-utils/nn';
import { expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';

it('holds axes of one name to one size, and says which', async () => {
  await useBackend('cpu');
  const check = (weights: unknown) => () =>
    checkShapes({ logits: [tf.zeros([2, 3]), 'batch', 3], weights: [weights, 'batch'] });
  expect(check(tf.zeros([2]))).not.toThrow();
  expect(check(tf.zeros([3]))).toThrow(uqError('SHAPE_MISMATCH', /weights .* \[batch = 2\]/));
  expect(check(tf.zeros([2, 1]))).toThrow(uqError('SHAPE_MISMATCH', /\[2, 1\]/));
  expect(check([1, 2])).toThrow(uqError('INVALID_INPUT', /Give a tensor/));
});
