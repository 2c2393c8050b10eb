// What `uq labels` trains on: rows of numbers, or images.
import { basename, resolve } from 'node:path';
import { UqError } from '@uq/tensor-utils';
import { statPath } from '../disk/stat-path.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { checkFitsInMemory } from '../errors/limits.ts';
import type { TreeFile } from '../images/file-tree.ts';
import { type FolderSet, openImageFolder } from '../images/image-folder.ts';
import { loadSet } from '../images/image-set.ts';
import { countValues } from '../numpy/npy-header.ts';
import { listNames } from '../table/names.ts';
import { placeOf, type ReadFlags } from '../table/table.ts';
import { chooseLabels } from './choose-labels.ts';
import { readClassNames } from './lists.ts';
import { loadLabelledRows } from './load-rows.ts';
import { matchLabels } from './match-labels.ts';
import { nameClasses } from './name-classes.ts';

/** The flags that say how to read the examples. */
export interface ExampleFlags extends ReadFlags {
  labels?: string;
  classes?: string;
  size: number;
  /** Gives the features of a folder's images, in place of their pixels. */
  embed?(files: readonly TreeFile[]): Promise<Examples['inputs']>;
}

/** Labelled examples. */
export interface Examples {
  name: string;
  /** `[rows, width]`, or `[rows, side, side, channels]` for images. */
  inputs: { data: Float32Array; shape: number[] };
  labels: Int32Array;
  classes: string[];
  ids?: string[];
  /** The heading of each number, for a table that has them. */
  features?: string[];
  /** The files that were read beside the one that was named. */
  files?: string[];
}

type Note = (text: string) => void;

const LEAST_ROWS_A_CLASS = 3;
const LEAST_SIDE = 8;

/** Square images as `[side, side, channels]`, and anything else as a vector. */
function shapeOf(rowShape: readonly number[]): number[] {
  const axes = rowShape.filter((size) => size > 1);
  const [side, other, channels = 1] = axes;
  const isImage = axes.length <= 3 && side === other && side >= LEAST_SIDE && channels <= 4;
  return isImage ? [side, side, channels] : [countValues(rowShape)];
}

async function readFile(path: string, flags: ExampleFlags, note: Note): Promise<Examples> {
  const given =
    flags.classes === undefined ? undefined : await readClassNames(flags.classes, { ...flags, note });
  const request = { ...flags, classes: undefined, wanted: 'features', note } as const;
  const { table, count, width, lists, ids, ...loaded } = await loadLabelledRows(path, flags.labels, request);
  const labels = chooseLabels(table.name, lists, note);
  const data = loaded.data instanceof Float32Array ? loaded.data : new Float32Array(loaded.data);
  const stray = data.findIndex((value) => !Number.isFinite(value));
  if (stray >= 0) {
    const place = placeOf(table, loaded.at(Math.floor(stray / width)));
    throw new UqError(
      'NON_FINITE',
      `${place} has the value ${loaded.data[stray]}. Repair or remove that row.`,
    );
  }
  const classes = given ?? table.classes;
  return {
    name: table.name,
    inputs: { data, shape: [count, ...shapeOf(table.rowShape)] },
    ...(classes ? { classes, labels: matchLabels(labels, classes, note) } : nameClasses(labels, note)),
    ids,
    features: table.features,
  };
}

/** One channel in place of three that are equal throughout. */
function withoutColour(data: Uint8Array): { data: Float32Array; channels: number } {
  if (data.some((value, i) => value !== data[i - (i % 3)]))
    return { data: new Float32Array(data), channels: 3 };
  return { data: new Float32Array(data.length / 3).map((_, i) => data[3 * i]), channels: 1 };
}

async function readPixels(name: string, set: FolderSet, size: number): Promise<Examples['inputs']> {
  checkFitsInMemory(name, set.files.length, 3 * size ** 2);
  const { data, channels } = withoutColour((await loadSet(set, { size, channels: 3 })).inputs.data);
  return { data, shape: [set.files.length, size, size, channels] };
}

async function readFolder(path: string, flags: ExampleFlags): Promise<Examples> {
  const name = basename(resolve(path));
  if (flags.labels !== undefined || flags.classes !== undefined) {
    throw new UqError(
      'INVALID_OPTION',
      `The folders in ${name} are its classes. Leave out --labels and --classes.`,
    );
  }
  const set = openImageFolder(path);
  return {
    name,
    inputs: await (flags.embed ? flags.embed(set.files) : readPixels(name, set, flags.size)),
    labels: set.labels,
    classes: set.classNames,
    ids: set.files.map((file) => file.path),
    files: set.files.flatMap(({ source }) => (typeof source === 'string' ? [source] : [])),
  };
}

function checkClasses({ name, labels, classes }: Examples, note: Note): void {
  const counts = new Int32Array(classes.length);
  for (const label of labels) counts[label]++;
  const used = counts.filter(Boolean).length;
  if (used < 2) throw invalidFile(name, 'has one class only. Give rows of at least two.');
  if (labels.length < LEAST_ROWS_A_CLASS * used) {
    throw new UqError(
      'TOO_FEW_ROWS',
      `${name} has ${used} different labels in ${labels.length} rows, too few rows to learn them from. Give more rows, or check --label-column.`,
    );
  }
  const rare = classes.filter((_, k) => counts[k] > 0 && counts[k] < LEAST_ROWS_A_CLASS);
  if (rare.length > 0)
    note(`${name}: fewer than ${LEAST_ROWS_A_CLASS} rows have the label ${listNames(rare)}. Is it misspelt?`);
}

/** Whether a path is a folder or a zip archive, and not a zipped table such as `a.csv.zip`. */
export function holdsImages(path: string): boolean {
  const found = statPath(path);
  return found !== undefined && (found.isDirectory() || /(?<!\.(csv|tsv|jsonl?))\.zip$/i.test(path));
}

/** Reads a file of embeddings or pixels, or a folder or zip archive of images. */
export async function readExamples(path: string, flags: ExampleFlags, note: Note): Promise<Examples> {
  const isFolder = holdsImages(path);
  if (flags.embed && !isFolder && statPath(path)) {
    throw new UqError(
      'INVALID_OPTION',
      '--model takes a folder or zip of images. Give a table of texts to uq embed.',
    );
  }
  const examples = await (isFolder ? readFolder(path, flags) : readFile(path, flags, note));
  checkClasses(examples, note);
  const [rows, ...rowShape] = examples.inputs.shape;
  const what = rowShape.length > 1 ? `images of ${rowShape.join(' × ')}` : `rows of ${rowShape[0]} numbers`;
  note(`${examples.name}: ${rows} ${what}, in ${examples.classes.length} classes.`);
  return examples;
}
