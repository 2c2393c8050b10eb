// torchvision's RandomResizedCrop, RandomHorizontalFlip and RandomGrayscale, on square RGB images.
import type { Random } from '@uq/tensor-utils';
import type { Views } from './settings.ts';

/** A stretch of pixels along one side. */
type Span = { start: number; length: number };

/** The whole image, if ten draws of an area and of a ratio from 3/4 to 4/3 do not fit in it. */
function drawBox(side: number, leastArea: number, random: Random): Span[] {
  for (let attempt = 0; attempt < 10; attempt++) {
    const area = side * side * (leastArea + (1 - leastArea) * random.uniform());
    const ratio = (4 / 3) ** (2 * random.uniform() - 1);
    const lengths = [area / ratio, area * ratio].map((square) => Math.round(Math.sqrt(square)));
    if (Math.max(...lengths) <= side)
      return lengths.map((length) => ({ start: random.integer(side - length + 1), length }));
  }
  return [0, 1].map(() => ({ start: 0, length: side }));
}

/** For each pixel of the result, the source pixel before it, and how far on it lies towards the next. */
function taps({ start, length }: Span, side: number, mirror: boolean): [Int32Array, Float32Array] {
  const [before, share] = [new Int32Array(side), new Float32Array(side)];
  for (let i = 0; i < side; i++) {
    const place = Math.max(0, (((mirror ? side - 1 - i : i) + 0.5) * length) / side - 0.5);
    const pixel = Math.min(Math.floor(place), length - 2);
    [before[i], share[i]] = [start + pixel, Math.min(1, place - pixel)];
  }
  return [before, share];
}

/** Enlarges a box of an image bilinearly to the image's size, in place. `wide` is room for one image. */
export function resizeCrop(
  image: Float32Array,
  [down, across]: Span[],
  mirror: boolean,
  wide: Float32Array,
): void {
  const side = Math.sqrt(image.length / 3);
  const line = 3 * side;
  const [[rows, rowShares], [columns, shares]] = [taps(down, side, false), taps(across, side, mirror)];
  for (let y = down.start; y < down.start + down.length; y++) {
    for (let x = 0, to = y * line; x < side; x++, to += 3) {
      const from = y * line + 3 * columns[x];
      const share = shares[x];
      wide[to] = image[from] + share * (image[from + 3] - image[from]);
      wide[to + 1] = image[from + 1] + share * (image[from + 4] - image[from + 1]);
      wide[to + 2] = image[from + 2] + share * (image[from + 5] - image[from + 2]);
    }
  }
  for (let y = 0, to = 0; y < side; y++) {
    const share = rowShares[y];
    for (let from = rows[y] * line, end = from + line; from < end; from++)
      image[to++] = wide[from] + share * (wide[from + line] - wide[from]);
  }
}

/** An `augment` of `fit`. */
export function randomViews({ leastArea, grey }: Views) {
  return (values: Float32Array, [side]: readonly number[], random: Random): Float32Array => {
    const wide = new Float32Array(side * side * 3);
    for (let start = 0; start < values.length; start += wide.length) {
      const image = values.subarray(start, start + wide.length);
      if (leastArea) resizeCrop(image, drawBox(side, leastArea, random), random.uniform() < 0.5, wide);
      if (random.uniform() >= grey) continue;
      for (let i = 0; i < image.length; i += 3) {
        const luma = 0.299 * image[i] + 0.587 * image[i + 1] + 0.114 * image[i + 2];
        image[i] = image[i + 1] = image[i + 2] = luma;
      }
    }
    return values;
  };
}
