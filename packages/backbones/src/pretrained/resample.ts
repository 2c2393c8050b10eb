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

const toByte = (sum: number): number => (sum < 0 ? 0 : Math.min(255, sum >> PRECISION));

/** Filters each line of packed pixels, and writes it as a column. Twice over, it resizes. */
function filterAndTurn(source: Int32Array, length: number, taps: Taps[]): Int32Array {
  const lines = (source.length / length) | 0;
  const target = new Int32Array(taps.length * lines);
  const fixed = new Int32Array(taps.reduce((most, { weights }) => Math.max(most, weights.length), 0));
  for (let i = 0; i < taps.length; i++) {
    const { first, weights } = taps[i];
    const count = weights.length;
    for (let t = 0; t < count; t++) fixed[t] = weights[t] * 2 ** PRECISION + (weights[t] < 0 ? -0.5 : 0.5);
    for (let line = 0, from = first | 0; line < lines; line++, from += length) {
      let red = 1 << (PRECISION - 1);
      let green = red;
      let blue = red;
      for (let t = 0; t < count; t++) {
        const weight = fixed[t];
        const pixel = source[from + t];
        red = (red + Math.imul(weight, pixel & 255)) | 0;
        green = (green + Math.imul(weight, (pixel >> 8) & 255)) | 0;
        blue = (blue + Math.imul(weight, pixel >> 16)) | 0;
      }
      target[i * lines + line] = toByte(red) | (toByte(green) << 8) | (toByte(blue) << 16);
    }
  }
  return target;
}

/** Writes each line as a column. */
function turn(source: Int32Array, length: number): Int32Array {
  const lines = source.length / length;
  const target = new Int32Array(source.length);
  for (let line = 0; line < lines; line++)
    for (let i = 0; i < length; i++) target[i * lines + line] = source[line * length + i];
  return target;
}

/** One integer for each pixel, so that a tap is one read. */
function pack(data: ArrayLike<number>, channels: number): Int32Array {
  const pixels = new Int32Array(data.length / channels);
  const next = channels >= 3 ? 1 : 0;
  for (let i = 0, at = 0; i < pixels.length; i++, at += channels)
    pixels[i] = data[at] | (data[at + next] << 8) | (data[at + 2 * next] << 16);
  return pixels;
}

function unpack(pixels: Int32Array): Uint8Array {
  const data = new Uint8Array(3 * pixels.length);
  for (let i = 0; i < pixels.length; i++) {
    data[3 * i] = pixels[i];
    data[3 * i + 1] = pixels[i] >> 8;
    data[3 * i + 2] = pixels[i] >> 16;
  }
  return data;
}

/** One image of bytes as `[size, size, 3]`, in Pillow's own fixed-point arithmetic. A fourth channel is dropped. */
export function resample(
  data: ArrayLike<number>,
  [height, width, channels]: readonly number[],
  framing: Framing,
) {
  const { down, across, downFirst } = planPasses(height, width, framing);
  const pixels = pack(data, channels);
  if (!downFirst) return unpack(filterAndTurn(filterAndTurn(pixels, width, across), height, down));
  return unpack(
    turn(filterAndTurn(filterAndTurn(turn(pixels, width), height, down), width, across), framing.size),
  );
}
