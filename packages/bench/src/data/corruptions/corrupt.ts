import { blankImages, type Images } from '@uq/files/images';
import { checkChoice, checkNumber, createRandom, deriveSeed } from '@uq/tensor-utils';
import * as pixelwise from './pixelwise.ts';
import * as spatial from './spatial.ts';

/** Each transform with its amounts at the severities 1 to 5. */
const RECIPES = {
  'gaussian-noise': [pixelwise.gaussianNoise, [0.04, 0.08, 0.12, 0.18, 0.26]],
  'speckle-noise': [pixelwise.speckleNoise, [0.1, 0.2, 0.3, 0.45, 0.6]],
  'impulse-noise': [pixelwise.impulseNoise, [0.01, 0.03, 0.06, 0.1, 0.17]],
  'gaussian-blur': [spatial.gaussianBlur, [0.018, 0.025, 0.035, 0.045, 0.06]],
  'motion-blur': [spatial.motionBlur, [0.08, 0.12, 0.17, 0.23, 0.3]],
  pixelate: [spatial.pixelate, [0.07, 0.1, 0.13, 0.17, 0.2]],
  contrast: [pixelwise.lowerContrast, [0.25, 0.45, 0.6, 0.75, 0.85]],
  brightness: [pixelwise.brighten, [0.1, 0.2, 0.3, 0.4, 0.5]],
  invert: [pixelwise.invert, [0.2, 0.4, 0.6, 0.8, 1]],
  occlude: [pixelwise.occlude, [0.2, 0.3, 0.4, 0.5, 0.6]],
  rotate: [spatial.rotate, [8, 16, 24, 32, 45]],
  shift: [spatial.shift, [0.035, 0.07, 0.1, 0.135, 0.17]],
  shear: [spatial.shear, [0.15, 0.3, 0.45, 0.6, 0.8]],
  shrink: [spatial.shrink, [0.1, 0.2, 0.3, 0.4, 0.5]],
} satisfies Record<string, [pixelwise.Transform, number[]]>;

/** One of our own corruptions. They are not those of MNIST-C or CIFAR-10-C, and a table that uses them says so. */
export type Corruption = keyof typeof RECIPES;

/** All of our own corruptions. */
export const CORRUPTIONS = Object.keys(RECIPES) as readonly Corruption[];

/** A corrupted copy of the images, at a severity from 1 to 5. The same seed gives the same copy. */
export function corrupt(images: Images, corruption: Corruption, severity: number, seed: number): Images {
  const [transform, amounts] = RECIPES[checkChoice('corruption', corruption, CORRUPTIONS)];
  checkNumber('severity', severity, { integer: true, min: 1, max: amounts.length });
  return transform(images, amounts[severity - 1], createRandom(deriveSeed(seed, corruption)));
}

/** Images whose every value is uniform over 0 to 255. */
export function uniformNoise(shape: Readonly<Images['shape']>, seed: number): Images {
  const random = createRandom(deriveSeed(seed, 'uniform-noise'));
  const images = blankImages(...shape);
  for (let i = 0; i < images.data.length; i++) images.data[i] = random.integer(256);
  return images;
}
