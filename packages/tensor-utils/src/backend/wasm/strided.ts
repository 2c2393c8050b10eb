// Walks over arrays with any strides, as blocks of rows × columns that a SIMD kernel can take in one call.

/** One axis of the walk: its length, and the stride in floats of each of two sources. */
interface StridedAxis {
  length: number;
  a: number;
  b: number;
}

/** The strides with which a row-major array of `shape` is read when it is broadcast to `rank` axes. */
export function broadcastStrides(shape: number[], rank = shape.length): number[] {
  const strides = new Array<number>(rank).fill(0);
  for (let i = shape.length - 1, stride = 1; i >= 0; stride *= shape[i--]) {
    if (shape[i] !== 1) strides[i + rank - shape.length] = stride;
  }
  return strides;
}

/** The fewest axes, though at least two, that make the same walk. */
function mergeAxes(shape: number[], aStrides: number[], bStrides: number[]): StridedAxis[] {
  const axes: StridedAxis[] = [];
  shape.forEach((length, i) => {
    if (length === 1) return;
    const next = { length, a: aStrides[i], b: bStrides[i] };
    const last = axes.at(-1);
    if (last?.a === next.a * length && last.b === next.b * length) {
      axes[axes.length - 1] = { ...next, length: last.length * length };
    } else axes.push(next);
  });
  while (axes.length < 2) axes.unshift({ length: 1, a: 0, b: 0 });
  return axes;
}

/** Calls `visit` for each block of a non-empty row-major output, with its byte offsets there and in both sources. */
export function forEachBlock(
  shape: number[],
  aStrides: number[],
  bStrides: number[],
  visit: (rows: StridedAxis, columns: StridedAxis, to: number, a: number, b: number) => void,
): void {
  const outer = mergeAxes(shape, aStrides, bStrides);
  const [rows, columns] = outer.splice(-2);
  let to = 0;
  const walk = (level: number, a: number, b: number): void => {
    if (level === outer.length) {
      visit(rows, columns, to, a, b);
      to += 4 * rows.length * columns.length;
      return;
    }
    const axis = outer[level];
    for (let i = 0; i < axis.length; i++) walk(level + 1, a + 4 * i * axis.a, b + 4 * i * axis.b);
  };
  walk(0, 0, 0);
}
