import { blankImages, type Images, imageAt } from '@uq/files/images';
import { createRandom, deriveSeed } from '@uq/tensor-utils';
import { pickImages } from '../../data/images/batches.ts';
import type { DataSettings } from './detection-data.ts';
import { spreadRows } from './spread-rows.ts';

const GRID = 4;
const FROZEN_OUTLIERS = 2000;

/** What {@link trainingOutliers} makes, for a table's notes. */
export const TRAINING_OUTLIERS = `training images cut into ${GRID} × ${GRID} tiles that are then shuffled`;

/**
 * Outliers for the methods that train on some: each training image with its tiles shuffled. They share no image with
 * any OOD test set, and are neither noise nor one of the corruptions. Pixels beyond the last whole tile stay black.
 */
export function trainingOutliers(images: Images, seed: number): Images {
  const [count, height, width, channels] = images.shape;
  const [line, down, across] = [
    width * channels,
    Math.floor(height / GRID),
    Math.floor(width / GRID) * channels,
  ];
  const corner = (tile: number): number => Math.floor(tile / GRID) * down * line + (tile % GRID) * across;
  const random = createRandom(deriveSeed(seed, 'training-outliers'));
  const outliers = blankImages(...images.shape);
  for (let row = 0; row < count; row++) {
    const [source, target] = [imageAt(images, row), imageAt(outliers, row)];
    for (const [to, from] of random.permutation(GRID * GRID).entries()) {
      for (let y = 0; y < down; y++) {
        const start = corner(from) + y * line;
        target.set(source.subarray(start, start + across), corner(to) + y * line);
      }
    }
  }
  return outliers;
}

/** A run's outliers. Behind a frozen network each costs a pass, so every run shares 2,000 of them. */
export function outliersFor(images: Images, { frozen }: DataSettings, seed: number): Images {
  if (!frozen) return trainingOutliers(images, seed);
  return trainingOutliers(pickImages(images, spreadRows(images.shape[0], FROZEN_OUTLIERS)), 0);
}
