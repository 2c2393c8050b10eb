// Pillow's resizing, which the networks were trained and measured with.

/** How one output pixel is made along one axis: the weights of the input pixels from `first` on. */
export interface Taps {
  first: number;
  weights: number[];
}

/** How an image is brought to a network's square. */
export interface Framing {
  /** The square's side. */
  size: number;
  /** What the short side is resized to before the centre is cut out. Without it, the image is squashed whole. */
  resize?: number;
  filter: 'bilinear' | 'bicubic';
  /** Where the crop starts, given the pixels to spare. */
  cropStart?(spare: number): number;
}

/** Keys's cubic. Pillow takes `a` = −0.5, and PyTorch −0.75. */
export function cubic(distance: number, a: number): number {
  const x = Math.abs(distance);
  if (x < 1) return ((a + 2) * x - (a + 3)) * x * x + 1;
  return x < 2 ? (((x - 5) * x + 8) * x - 4) * a : 0;
}

function axisTaps(from: number, to: number, start: number, { size, filter }: Framing): Taps[] {
  const stretch = Math.max(1, from / to);
  const radius = (filter === 'bicubic' ? 2 : 1) * stretch;
  return Array.from({ length: size }, (_, i) => {
    const centre = ((start + i + 0.5) * from) / to;
    const first = Math.max(0, Math.trunc(centre - radius + 0.5));
    const end = Math.min(from, Math.trunc(centre + radius + 0.5));
    const weights: number[] = [];
    for (let at = first; at < end; at++) {
      const distance = (at + 0.5 - centre) / stretch;
      weights.push(filter === 'bicubic' ? cubic(distance, -0.5) : Math.max(0, 1 - Math.abs(distance)));
    }
    const total = weights.reduce((sum, weight) => sum + weight);
    return { first, weights: weights.map((weight) => weight / total) };
  });
}

/** The taps of each output row, and those of each output column. */
export function frameTaps(height: number, width: number, framing: Framing): Taps[][] {
  const { size, resize, cropStart } = framing;
  return [height, width].map((side) => {
    const resized = resize ? Math.floor((resize * side) / Math.min(height, width)) : size;
    return axisTaps(side, resized, cropStart?.(resized - size) ?? 0, framing);
  });
}

const PRECISION = 22;
const HALF = 1 << (PRECISION - 1);

/** Filters each of `lines` rows of `source`, and writes it as a column of RGB pixels. Twice over, it resizes. */
function filterAndTurn(source: Uint8Array, length: number, channels: number, taps: Taps[]): Uint8Array {
  const lines = source.length / length / channels;
  const target = new Uint8ClampedArray(taps.length * lines * 3);
  const next = channels >= 3 ? 1 : 0;
  let at = 0;
  for (const { first, weights } of taps) {
    const fixed = new Int32Array(weights.map((weight) => weight * 2 * HALF + (weight < 0 ? -0.5 : 0.5)));
    for (let line = 0; line < lines; line++) {
      let red = HALF;
      let green = HALF;
      let blue = HALF;
      for (let t = 0, from = (line * length + first) * channels; t < fixed.length; t++, from += channels) {
        red = (red + Math.imul(fixed[t], source[from])) | 0;
        green = (green + Math.imul(fixed[t], source[from + next])) | 0;
        blue = (blue + Math.imul(fixed[t], source[from + next + next])) | 0;
      }
      target[at++] = red >> PRECISION;
      target[at++] = green >> PRECISION;
      target[at++] = blue >> PRECISION;
    }
  }
  return new Uint8Array(target.buffer);
}

/** One image of bytes as `[size, size, 3]`, in Pillow's own fixed-point arithmetic. A fourth channel is dropped. */
export function resample(data: Uint8Array, [height, width, channels]: readonly number[], framing: Framing) {
  const [down, across] = frameTaps(height, width, framing);
  return filterAndTurn(filterAndTurn(data, width, channels, across), height, 3, down);
}
