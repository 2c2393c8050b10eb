import { checkChoice, checkKeys, checkNumber, deriveSeed, readLabels } from '@uq/tensor-utils';
import { drawByClass, type Images, type LabelledImages, pickImages } from './labelled-images.ts';
import { convertImages, type ImageFormat } from './resize.ts';

/** Labelled images whose pixels are decoded and resized only when they are read. */
export interface ImageSet {
  readonly labels: Int32Array;
  readonly classNames: string[];
  /** The given rows, in the order given. */
  read(rows: ArrayLike<number>, format: ImageFormat): Promise<Images>;
}

/** How much of a set to load, and in what form. */
export interface LoadOptions extends ImageFormat {
  /** Keep at most this many rows of each class. A larger number keeps the same rows and more. */
  perClass?: number;
  /** Decides which rows `perClass` keeps. Default 0. */
  seed?: number;
}

/** A set whose stored pixels are in memory. `name` is the labels' file, for error messages. */
export function storedSet(
  images: Images,
  labels: ArrayLike<number>,
  classNames: string[],
  name: string,
): ImageSet {
  return {
    labels: readLabels(labels, images.shape[0], classNames.length, name),
    classNames,
    read: async (rows, format) => convertImages(pickImages(images, rows), format),
  };
}

/** A view of some rows of a set. Nothing is decoded. */
export function subset(set: ImageSet, rows: ArrayLike<number>): ImageSet {
  return {
    labels: Int32Array.from(rows, (row) => set.labels[row]),
    classNames: set.classNames,
    read: (picked, format) =>
      set.read(
        Array.from(picked, (row) => rows[row]),
        format,
      ),
  };
}

/** Decodes a set into memory, one byte for each value. Rows keep their stored order, which may be by class. */
export async function loadSet(set: ImageSet, options: LoadOptions = {}): Promise<LabelledImages> {
  checkKeys('options', options, ['size', 'channels', 'perClass', 'seed']);
  const { size, channels, perClass, seed = 0 } = options;
  if (size !== undefined) checkNumber('size', size, { integer: true, min: 1 });
  if (channels !== undefined) checkChoice('channels', channels, [1, 3]);
  if (perClass !== undefined) checkNumber('perClass', perClass, { integer: true, min: 1 });
  const { drawn } = drawByClass(set.labels, (all) => perClass ?? all, deriveSeed(seed, 'per-class'));
  return {
    inputs: await set.read(drawn, { size, channels }),
    labels: Int32Array.from(drawn, (row) => set.labels[row]),
    classNames: set.classNames,
  };
}
