import type { Tensor } from '@tensorflow/tfjs-core';
import { UqError } from '../../core/checks/errors.ts';

/** Throws unless `x` has a batch axis and its last axis is `width` long. */
export function checkWidth(layer: string, x: Tensor, width: number): void {
  if (x.rank >= 2 && x.shape[x.rank - 1] === width) return;
  throw new UqError(
    'SHAPE_MISMATCH',
    `${layer} takes a last axis of ${width}, but got the shape [${x.shape.join(', ')}]. Change the layer's size or the input.`,
  );
}

/** Throws unless `x` is a batch of images whose sides are at least `smallest`. */
export function checkImages(layer: string, x: Tensor, smallest = 1): void {
  if (x.rank === 4 && Math.min(...x.shape.slice(1, 3)) >= smallest) return;
  throw new UqError(
    'SHAPE_MISMATCH',
    `${layer} got the shape [${x.shape.join(', ')}]. Give [batch, height, width, channels], with sides of at least ${smallest}.`,
  );
}
