import type { backend_util, Tensor, TensorInfo } from '@tensorflow/tfjs-core';
import type { Heap } from './heap.ts';

/** The sizes, strides and padding of a window that slides over images. */
export type Geometry = backend_util.Conv2DInfo;

/** Images `[batch, height, width, channels]` in the heap, and the strides of their first three axes. */
export interface Images {
  address: number;
  image: number;
  row: number;
  pixel: number;
}

/** A tensor's own values, as images. */
export function imagesOf(heap: Heap, x: TensorInfo): Images {
  const [, height, width, pixel] = x.shape;
  return { address: heap.address(x), image: height * width * pixel, row: width * pixel, pixel };
}

/** `x` with zeros around it (in a temporary copy if any are needed), addressed from its own first pixel. */
export function zeroPadded(heap: Heap, x: Tensor, padding: number[]): Images {
  const [top, bottom, left, right] = padding.map((size) => Math.max(0, size));
  const [batch, height, width, pixel] = x.shape;
  const row = (left + width + right) * pixel;
  const image = (top + height + bottom) * row;
  if (batch * image === x.size) return imagesOf(heap, x);
  const start = heap.temporary(batch * image);
  const address = start + 4 * (top * row + left * pixel);
  const length = width * pixel;
  heap.floats(start, batch * image).fill(0);
  for (let i = 0; i < batch; i++) {
    heap.simd.copyRows(
      address + 4 * i * image,
      row,
      height,
      length,
      heap.address(x) + 4 * i * height * length,
      length,
      1,
    );
  }
  return { address, image, row, pixel };
}
