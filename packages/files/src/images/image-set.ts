import { checkChoice, checkKeys, checkNumber, deriveSeed, readLabels } from '@uq/tensor-utils';
import {
  concatImages,
  concatLabels,
  drawByClass,
  type Images,
  type LabelledImages,
  type Labels,
  pickImages,
} from './labelled-images.ts';
import { convertImages, type ImageFormat } from './resize.ts';

/** Labelled images whose pixels are decoded and resized only when they are read. */
export interface ImageSet extends Labels {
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

/** A view of one set after another. Nothing is decoded. */
export function concatSets(sets: readonly ImageSet[]): ImageSet {
  const owners = sets.flatMap((set, part) => Array.from(set.labels, (_, row) => ({ part, row })));
  return {
    ...concatLabels(sets),
    async read(rows, format) {
      const wanted = Array.from(rows, (row, place) => ({ ...owners[row], place }));
      const groups = sets.map((_, part) => wanted.filter((owner) => owner.part === part));
      const parts = await Promise.all(
        groups.map((group, part) =>
          sets[part].read(
            group.map(({ row }) => row),
            format,
          ),
        ),
      );
      const order = new Int32Array(rows.length).fill(-1);
      for (const [i, { place }] of groups.flat().entries()) order[place] = i;
      const filled = parts.filter(({ shape }) => shape[0] > 0);
      return filled.length > 0 ? pickImages(concatImages(filled), order) : parts[0];
    },
  };
}

/** Checks the options, and views the rows that they keep, in their stored order. */
export function keptRows(set: ImageSet, options: LoadOptions): ImageSet {
  checkKeys('options', options, ['size', 'channels', 'perClass', 'seed']);
  const { size, channels, perClass, seed = 0 } = options;
  if (size !== undefined) checkNumber('size', size, { integer: true, min: 1 });
  if (channels !== undefined) checkChoice('channels', channels, [1, 3]);
  if (perClass === undefined) return set;
  checkNumber('perClass', perClass, { integer: true, min: 1 });
  return subset(set, drawByClass(set.labels, () => perClass, deriveSeed(seed, 'per-class')).drawn);
}

/** Decodes a set into memory, one byte for each value. Rows keep their stored order, which may be by class. */
export async function loadSet(set: ImageSet, options: LoadOptions = {}): Promise<LabelledImages> {
  const { read, labels, classNames } = keptRows(set, options);
  const inputs = await read([...labels.keys()], { size: options.size, channels: options.channels });
  return { inputs, labels: labels.slice(), classNames };
}
