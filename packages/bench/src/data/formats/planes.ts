import { blankImages, type Images } from '@uq/files/images';

const SIDE = 32;
const AREA = SIDE * SIDE;

/** The bytes of one 32 × 32 colour image. */
export const PLANES_BYTES = 3 * AREA;

/**
 * The images of CIFAR and SVHN, each stored as a red, a green and a blue plane, with their channels last.
 *
 * @param recordBytes - Bytes from one image to the next. The pixels end each record.
 */
export function interleavePlanes(bytes: Uint8Array, recordBytes: number, order: 'rows' | 'columns'): Images {
  const images = blankImages(bytes.length / recordBytes, SIDE, SIDE, 3);
  const { data } = images;
  const places = Int32Array.from({ length: PLANES_BYTES }, (_, i) => {
    const pixel = Math.floor(i / 3);
    return (i % 3) * AREA + (order === 'columns' ? (pixel % SIDE) * SIDE + Math.floor(pixel / SIDE) : pixel);
  });
  for (let from = recordBytes - PLANES_BYTES, to = 0; to < data.length; from += recordBytes) {
    for (let i = 0; i < PLANES_BYTES; i++) data[to++] = bytes[from + places[i]];
  }
  return images;
}
