import { blankImages, type Images, imageAt } from '@uq/files/images';

/** How one output pixel is made along one axis: the weights of the input pixels from `first` on. */
export interface Taps {
  first: number;
  weights: number[];
}

/** Taps over the pixels within `radius` of `centre`, cut at the image's edges and scaled to sum to 1. */
export function tapsAround(
  centre: number,
  radius: number,
  length: number,
  weight: (distance: number) => number,
): Taps {
  const first = Math.max(0, Math.ceil(centre - radius));
  const last = Math.min(length - 1, Math.floor(centre + radius));
  const weights = Array.from({ length: last - first + 1 }, (_, i) => weight(Math.abs(first + i - centre)));
  const total = weights.reduce((sum, value) => sum + value, 0);
  return { first, weights: weights.map((value) => value / total) };
}

function filterAxis(
  source: ArrayLike<number>,
  target: Float32Array,
  taps: Taps[],
  length: number,
  stride: number,
) {
  let at = 0;
  for (let line = 0; line < source.length; line += length * stride) {
    for (const { first, weights } of taps) {
      for (let k = 0; k < stride; k++) {
        let sum = 0;
        for (let t = 0; t < weights.length; t++) sum += weights[t] * source[line + (first + t) * stride + k];
        target[at++] = sum;
      }
    }
  }
}

/** Applies a separable filter, with one entry of `down` for each output row and of `across` for each column. */
export function filterImages(images: Images, down: Taps[], across: Taps[]): Images {
  const [count, height, width, channels] = images.shape;
  const result = blankImages(count, down.length, across.length, channels);
  const half = new Float32Array(height * across.length * channels);
  const full = new Float32Array(down.length * across.length * channels);
  const rounded = new Uint8ClampedArray(result.data.buffer);
  for (let row = 0; row < count; row++) {
    filterAxis(imageAt(images, row), half, across, width, channels);
    filterAxis(half, full, down, height, across.length * channels);
    rounded.set(full, row * full.length);
  }
  return result;
}

/** Taps that resample `from` pixels to `to`: bilinear, widened when shrinking, as in Pillow and torchvision. */
export function bilinearTaps(from: number, to: number): Taps[] {
  const radius = Math.max(1, from / to);
  return Array.from({ length: to }, (_, i) =>
    tapsAround(((i + 0.5) * from) / to - 0.5, radius, from, (distance) => 1 - distance / radius),
  );
}
