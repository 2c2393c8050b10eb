import { checkNumber } from '@uq/tensor-utils';
import { checkFitsInMemory } from '../errors/limits.ts';
import { decodeImages } from '../images/decode-images.ts';
import type { TreeFile } from '../images/file-tree.ts';
import { holdsImages, readExamples } from './examples.ts';
import { checkReadOptions, type ReadOptions } from './read-options.ts';

/** Options of {@link readInputs}. */
export interface InputsOptions extends ReadOptions {
  /** The side that a folder's images are resized to. Default 28. */
  size?: number;
}

/** Labelled examples to train on. */
export interface FileInputs {
  /** `[rows, width]`, or `[rows, side, side, channels]`. A folder's images have three channels, from 0 to 1. */
  inputs: {
    /** In row-major order. */
    data: Float32Array;
    /** The length of each axis. */
    shape: number[];
  };
  /** Each row's place in `classes`. */
  labels: Int32Array;
  /** The name of each class. */
  classes: string[];
  /** Each row's id, or each image's path. */
  ids?: string[];
  /** What was inferred or left out, as `uq` prints it. */
  notes: string[];
}

/** Reads a file of labelled embeddings, or a folder or zip archive of `<class>/<image>`, as `uq labels` does. */
export async function readInputs(path: string, options: InputsOptions = {}): Promise<FileInputs> {
  checkReadOptions(path, options, ['size']);
  const size = checkNumber('size', options.size ?? 28, { integer: true, min: 1 });
  async function embed(files: readonly TreeFile[]): Promise<FileInputs['inputs']> {
    checkFitsInMemory(path, files.length, 3 * size ** 2);
    const { data, shape } = await decodeImages(files, { size });
    return { data: new Float32Array(data).map((value) => value / 255), shape };
  }
  const notes: string[] = [];
  const { inputs, labels, classes, ids } = await readExamples(
    path,
    { ...options, size, embed: holdsImages(path) ? embed : undefined },
    (text) => notes.push(text),
  );
  return { inputs, labels, classes, ids, notes };
}
