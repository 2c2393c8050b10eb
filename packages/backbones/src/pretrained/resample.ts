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
  /** Pillow's filter of that name. */
  filter: 'bilinear' | 'bicubic';
  /** Whether an uneven crop starts early, as in transformers. By default its start is rounded as in torchvision. */
  floorCrop?: boolean;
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

/** The taps of each output row and of each output column, and which pass comes first. Each rounds and clips, so that shows. */
export function planPasses(height: number, width: number, framing: Framing) {
  const { size, resize, floorCrop } = framing;
  // Python's `round` takes a half to the even side.
  const cropStart = (spare: number) => (spare >> 1) + (!floorCrop && spare % 4 === 3 ? 1 : 0);
  const sides = [height, width];
  const resized = sides.map((side) =>
    resize ? Math.floor((resize * side) / Math.min(height, width)) : size,
  );
  const [down, across] = resized.map((to, axis) => axisTaps(sides[axis], to, cropStart(to - size), framing));
  // As in Pillow 13: if the height shrinks over twice as much as the width.
  return { down, across, downFirst: height - resized[0] > Math.max(0, 2 * (width - resized[1])) };
}

const PRECISION = 22;
const HALF = 1 << (PRECISION - 1);

const toByte = (sum: number): number => (sum < 0 ? 0 : Math.min(255, sum >> PRECISION));

/** Bytes of `[height, width, channels]`. */
type Pixels = { data: ArrayLike<number>; shape: readonly number[] };

/** Resamples an image along its height (`down`) or its width, to three channels. */
function filter({ data, shape: [height, width, channels] }: Pixels, taps: Taps[], down: boolean) {
  const [rows, columns] = down ? [taps.length, width] : [height, taps.length];
  const target = new Uint8Array(rows * columns * 3);
  const toFixed = (weight: number) => weight * 2 ** PRECISION + (weight < 0 ? -0.5 : 0.5);
  const fixed = taps.map(({ weights }) => Int32Array.from(weights, toFixed));
  const step = down ? width * channels : channels;
  // Grey has one byte for all three colours.
  const next = channels >= 3 ? 1 : 0;
  for (let y = 0, to = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      const weights = fixed[down ? y : x];
      let from = channels * (down ? taps[y].first * width + x : y * width + taps[x].first);
      let [red, green, blue] = [HALF, HALF, HALF];
      for (let t = 0; t < weights.length; t++, from += step) {
        red = (red + Math.imul(weights[t], data[from])) | 0;
        green = (green + Math.imul(weights[t], data[from + next])) | 0;
        blue = (blue + Math.imul(weights[t], data[from + 2 * next])) | 0;
      }
      target[to++] = toByte(red);
      target[to++] = toByte(green);
      target[to++] = toByte(blue);
    }
  }
  return { data: target, shape: [rows, columns, 3] };
}

/** One image of bytes as `[size, size, 3]`, in Pillow's own fixed-point arithmetic. A fourth channel is dropped. */
export function resample(data: ArrayLike<number>, shape: readonly number[], framing: Framing): Uint8Array {
  const { down, across, downFirst } = planPasses(shape[0], shape[1], framing);
  const [first, second] = downFirst ? [down, across] : [across, down];
  return filter(filter({ data, shape }, first, downFirst), second, !downFirst).data;
}
