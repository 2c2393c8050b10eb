import { decodeImages, type FolderSet, type Images, type Labels } from '@uq/files/images';
import { deriveSeed, readLabels } from '@uq/tensor-utils';
import { valuesAt } from '../../arrays/values-at.ts';
import { type LabelledImages, pickImages } from './batches.ts';
import { convertImages, type ImageFormat } from './convert-images.ts';
import { drawByClass } from './stratified.ts';

/** Labelled images whose pixels are decoded and resized only when they are read. */
export interface ImageSet extends Labels {
  /** The given rows, in the order given. */
  read(rows: ArrayLike<number>, format: ImageFormat): Promise<Images>;
}

/** How much of a set to load, and in what form. */
export interface LoadOptions extends ImageFormat {
  /** Keep at most this many rows of each class. A larger number keeps the same rows and more. */
  perClass?: number;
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

/** A set that decodes its files. With `acceptTruncated`, an image that is cut short is no error. */
export function fileSet({ files, labels, classNames }: FolderSet, acceptTruncated = false): ImageSet {
  const read: ImageSet['read'] = async (rows, { size, channels }) =>
    convertImages(await decodeImages(valuesAt(files, rows), { size, acceptTruncated }), { channels });
  return { labels, classNames, read };
}

/** A view of some rows of a set. Nothing is decoded. */
export function subset(set: ImageSet, rows: ArrayLike<number>): ImageSet {
  return {
    labels: Int32Array.from(rows, (row) => set.labels[row]),
    classNames: set.classNames,
    read: (picked, format) => set.read(valuesAt(rows, picked), format),
  };
}

/** A view of the rows of some classes, in their stored order. `classes[i]` gets the label `i`. */
export function keepClasses(set: ImageSet, classes: readonly number[]): ImageSet {
  const rows = [...set.labels.keys()].filter((row) => classes.includes(set.labels[row]));
  const { read, labels } = subset(set, rows);
  const classNames = valuesAt(set.classNames, classes);
  return { read, labels: labels.map((label) => classes.indexOf(label)), classNames };
}

/** A view of the rows that `perClass` keeps, in their stored order. They are the same in every run. */
export function keptRows(set: ImageSet, { perClass }: LoadOptions): ImageSet {
  if (perClass === undefined) return set;
  return subset(set, drawByClass(set.labels, () => perClass, deriveSeed(0, 'per-class')).drawn);
}

/** Decodes a set into memory, one byte for each value. Rows keep their stored order, which may be by class. */
export async function loadSet(set: ImageSet, options: LoadOptions = {}): Promise<LabelledImages> {
  const { read, labels, classNames } = keptRows(set, options);
  const inputs = await read([...labels.keys()], { size: options.size, channels: options.channels });
  return { inputs, labels: labels.slice(), classNames };
}
