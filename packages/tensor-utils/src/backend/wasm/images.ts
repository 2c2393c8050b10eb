import type { Tensor } from '@tensorflow/tfjs-core';
import { partCount } from '../../core/wasm/thread-count.ts';
import { heap } from './heap.ts';

/** Images `[batch, height, width, channels]` in the heap, and the strides of their first three axes. */
interface Images {
  address: number;
  image: number;
  row: number;
  pixel: number;
}

/**
 * `x` with zeros around it, in a temporary copy if any are needed, addressed from the padding's first pixel.
 * The padding is at the top, bottom, left and right.
 */
export function zeroPadded(x: Tensor, padding: number[]): Images {
  const [top, bottom, left, right] = padding.map((size) => Math.max(0, size));
  const [batch, height, width, pixel] = x.shape;
  const [length, row] = [width * pixel, (left + width + right) * pixel];
  const image = (top + height + bottom) * row;
  let address = heap.address(x);
  if (batch * image > x.size) {
    address = heap.temporary(batch * image);
    heap.clear(address, batch * image);
    const copies = Array.from({ length: batch }, (_, i) => {
      const to = address + 4 * (i * image + top * row + left * pixel);
      return [to, row, height, length, heap.address(x) + 4 * i * height * length, length, 1];
    });
    if (partCount(x.size) > 1) heap.run('copyRows', copies);
    else for (const copy of copies) heap.simd.copyRows(...copy);
  }
  // Where the padding is negative, the first pixel lies inside the image.
  address += 4 * ((top - padding[0]) * row + (left - padding[2]) * pixel);
  return { address, image, row, pixel };
}
