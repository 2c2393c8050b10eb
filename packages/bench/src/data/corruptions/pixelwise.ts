import { blankImages, type Images, imageAt } from '@uq/files/images';
import type { Random } from '@uq/tensor-utils';

/** Changes a batch of images by `amount`, into a new batch. */
export type Transform = (images: Images, amount: number, random: Random) => Images;

/** `change` is given each image, and returns what becomes of each of its values. Results are clipped to 0…255. */
function mapValues(
  images: Images,
  change: (image: Uint8Array) => (value: number, index: number) => number,
): Images {
  const result = blankImages(...images.shape);
  const clipped = new Uint8ClampedArray(result.data.buffer);
  for (let row = 0, at = 0; row < images.shape[0]; row++) {
    const image = imageAt(images, row);
    const map = change(image);
    for (let i = 0; i < image.length; i++) clipped[at++] = map(image[i], i);
  }
  return result;
}

/** Adds normal noise whose deviation is `amount` of the full range. */
export const gaussianNoise: Transform = (images, amount, random) =>
  mapValues(images, () => (value) => value + 255 * amount * random.normal());

/** Adds normal noise whose deviation is `amount` of each value. */
export const speckleNoise: Transform = (images, amount, random) =>
  mapValues(images, () => (value) => value * (1 + amount * random.normal()));

/** Sets the share `amount` of the values to 0 or 255. */
export const impulseNoise: Transform = (images, amount, random) =>
  mapValues(images, () => (value) => (random.uniform() < amount ? 255 * random.integer(2) : value));

/** Adds `amount` of the full range. */
export const brighten: Transform = (images, amount) =>
  mapValues(images, () => (value) => value + 255 * amount);

/** Moves each value the share `amount` of the way to its image's mean. */
export const lowerContrast: Transform = (images, amount) =>
  mapValues(images, (image) => {
    const mean = image.reduce((sum, value) => sum + value, 0) / image.length;
    return (value) => value + amount * (mean - value);
  });

/** Inverts the top share `amount` of each image. A blend would pass through plain grey on its way. */
export const invert: Transform = (images, amount) => {
  const [, height, width, channels] = images.shape;
  const end = Math.round(amount * height) * width * channels;
  return mapValues(images, () => (value, index) => (index < end ? 255 - value : value));
};

/** Covers a random rectangle, whose sides are `amount` of the image's, with grey. */
export const occlude: Transform = (images, amount, random) => {
  const [, height, width, channels] = images.shape;
  const [rows, columns] = [Math.round(amount * height), Math.round(amount * width)];
  return mapValues(images, () => {
    const [top, left] = [random.integer(height - rows + 1), random.integer(width - columns + 1)];
    return (value, index) => {
      const pixel = Math.floor(index / channels);
      const y = Math.floor(pixel / width) - top;
      const x = (pixel % width) - left;
      return y >= 0 && y < rows && x >= 0 && x < columns ? 128 : value;
    };
  });
};
