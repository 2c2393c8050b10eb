import { blankImages, type Images, imageAt } from '@uq/files/images';
import type { Random } from '@uq/tensor-utils';
import { bilinearTaps, filterImages, type Taps, tapsAround } from '../images/filter-images.ts';
import type { Transform } from './pixelwise.ts';

/** The output at (x, y), from the centre, shows the input at (xx·x + xy·y + dx, yx·x + yy·y + dy). */
type Affine = [xx: number, xy: number, dx: number, yx: number, yy: number, dy: number];

function smoothing(length: number, radius: number, weight: (distance: number) => number): Taps[] {
  return Array.from({ length }, (_, centre) => tapsAround(centre, radius, length, weight));
}

/** A Gaussian blur whose deviation is `amount` of the image's side. */
export const gaussianBlur: Transform = (images, amount) => {
  const [down, across] = images.shape.slice(1, 3).map((length) => {
    const deviation = amount * length;
    return smoothing(length, 3 * deviation, (distance) => Math.exp(-0.5 * (distance / deviation) ** 2));
  });
  return filterImages(images, down, across);
};

/** A horizontal smear whose length is `amount` of the image's width. */
export const motionBlur: Transform = (images, amount) => {
  const [, height, width] = images.shape;
  const radius = (amount * width + 1) / 2;
  const across = smoothing(width, radius, (distance) => Math.min(1, radius - distance));
  return filterImages(images, bilinearTaps(height, height), across);
};

/** Blocks of one colour, whose sides are `amount` of the image's. */
export const pixelate: Transform = (images, amount) => {
  const [down, across] = images.shape.slice(1, 3).map((length) => {
    const side = Math.max(2, Math.round(amount * length));
    return Array.from({ length }, (_, i) =>
      tapsAround(i - (i % side) + (side - 1) / 2, (side - 1) / 2, length, () => 1),
    );
  });
  return filterImages(images, down, across);
};

/** Samples each image bilinearly through a map of its own. What lies outside the image is black. */
function warp(images: Images, nextMap: () => Affine): Images {
  const [count, height, width, channels] = images.shape;
  const [middleX, middleY] = [(width - 1) / 2, (height - 1) / 2];
  const result = blankImages(...images.shape);
  for (let row = 0, at = 0; row < count; row++) {
    const image = imageAt(images, row);
    const [xx, xy, dx, yx, yy, dy] = nextMap();
    const value = (x: number, y: number, channel: number) =>
      x < 0 || y < 0 || x >= width || y >= height ? 0 : image[(y * width + x) * channels + channel];
    for (let pixel = 0; pixel < height * width; pixel++) {
      const x = (pixel % width) - middleX;
      const y = Math.floor(pixel / width) - middleY;
      const fromX = xx * x + xy * y + dx + middleX;
      const fromY = yx * x + yy * y + dy + middleY;
      const left = Math.floor(fromX);
      const top = Math.floor(fromY);
      for (let c = 0; c < channels; c++) {
        const upper = mix(value(left, top, c), value(left + 1, top, c), fromX - left);
        const lower = mix(value(left, top + 1, c), value(left + 1, top + 1, c), fromX - left);
        result.data[at++] = Math.round(mix(upper, lower, fromY - top));
      }
    }
  }
  return result;
}

const mix = (a: number, b: number, share: number) => a + share * (b - a);
const eitherWay = (amount: number, random: Random) => (random.integer(2) ? amount : -amount);

/** Turns each image by `amount` degrees, one way or the other. */
export const rotate: Transform = (images, amount, random) =>
  warp(images, () => {
    const angle = (eitherWay(amount, random) * Math.PI) / 180;
    return [Math.cos(angle), -Math.sin(angle), 0, Math.sin(angle), Math.cos(angle), 0];
  });

/** Moves each image by `amount` of its side, in whole pixels, along a random diagonal. */
export const shift: Transform = (images, amount, random) => {
  const [down, across] = images.shape.slice(1, 3).map((length) => Math.round(amount * length));
  return warp(images, () => [1, 0, eitherWay(across, random), 0, 1, eitherWay(down, random)]);
};

/** Slants each image by the slope `amount`, one way or the other. */
export const shear: Transform = (images, amount, random) =>
  warp(images, () => [1, eitherWay(amount, random), 0, 0, 1, 0]);

/** Shrinks each image about its centre by the share `amount`. */
export const shrink: Transform = (images, amount) =>
  warp(images, () => [1 / (1 - amount), 0, 0, 0, 1 / (1 - amount), 0]);
