import { blankImages, type Images, imageAt, type Labels } from '@uq/files/images';
import { checkNumber, UqError } from '@uq/tensor-utils';

/** Images in memory, with their labels. */
export interface LabelledImages extends Labels {
  inputs: Images;
}

/** A copy of the given images, in the order given. */
export function pickImages(images: Images, rows: ArrayLike<number>): Images {
  const [count, height, width, channels] = images.shape;
  const picked = blankImages(rows.length, height, width, channels);
  for (let i = 0; i < rows.length; i++) {
    const row = checkNumber(`rows[${i}]`, rows[i], { integer: true, min: 0, below: count });
    imageAt(picked, i).set(imageAt(images, row));
  }
  return picked;
}

/** A copy of the given rows, in the order given. */
export function pickLabelledImages(set: LabelledImages, rows: ArrayLike<number>): LabelledImages {
  return {
    inputs: pickImages(set.inputs, rows),
    labels: Int32Array.from(rows, (row) => set.labels[row]),
    classNames: set.classNames,
  };
}

/** One batch of images after another. They must have the same size. */
export function concatImages(parts: readonly Images[]): Images {
  const [, ...form] = parts[0].shape;
  const other = parts.findIndex(({ shape }) => `${shape.slice(1)}` !== `${form}`);
  if (other >= 0) throw new UqError('SHAPE_MISMATCH', `Set ${other} has images of another size than set 0.`);
  const count = parts.reduce((sum, { shape }) => sum + shape[0], 0);
  return { data: new Uint8Array(Buffer.concat(parts.map(({ data }) => data))), shape: [count, ...form] };
}
