// A set of images in any of the layouts in which people publish one.
import { basename, resolve } from 'node:path';
import { UqError } from '@uq/tensor-utils';
import { statPath } from '../disk/stat-path.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { hasImagesAsInput } from '../formats/parquet.ts';
import { cleanLabels } from '../labels/name-classes.ts';
import { listTree, type TreeFile } from '../read/file-tree.ts';
import { PARQUET_NAME, parquetParts } from '../read/parquet-parts.ts';
import { type ColumnOptions, checkOptions } from '../table/read-options.ts';
import { chooseSplits, splitKind } from '../table/splits.ts';
import type { GridRequest } from '../table/table.ts';
import { sharedWhites } from './deep-images.ts';
import { byFolders, checkNoneLoose, IMAGE_NAME, imagesAmong, type ListedImage } from './image-folder.ts';
import { applyLabelTable, imageFinder } from './label-table.ts';
import { readParquetImages } from './parquet-images.ts';

/** Options of {@link openImageSet}. */
export interface ImageSetOptions extends Omit<ColumnOptions, 'columns' | 'ignoreColumns'> {
  /** A table of the images' files and their labels. Default: one within the set, such as `metadata.csv`. */
  labels?: string;
  /** False to look for no labels, and to read every split. */
  labelled?: boolean;
  /** True to prefer the validation or test split to the training split. */
  heldOut?: boolean;
  /** The `whites` of an earlier set, such as the one that a classifier was fitted on. */
  whites?: Record<string, number>;
}

/** Images that are not decoded yet, with their labels. */
export interface ImageSet {
  /** The folder's or file's name, as messages give it. */
  name: string;
  /** Each image. Its `path` is its id. */
  files: TreeFile[];
  /** Each image's label, or `''` where it has none. Absent if none has one. */
  labels?: string[];
  /** Whether the labels are the names of folders. */
  byFolder: boolean;
  /** The classes in order, where the set gives them, as a Hugging Face `ClassLabel` does. */
  classes?: string[];
  /** The files on disk that labels were taken from. */
  tables: string[];
  /** The value that stands for white in all its images of more than 8 bits, by their type. */
  whites: Record<string, number>;
}

type Request = ImageSetOptions & GridRequest;

const ZIP_NAME = /(?<!\.(csv|tsv|jsonl?))\.zip$/i;
const TABLE_NAME = /\.(csv|tsv|jsonl|xlsx|parquet)$/i;

/** Whether {@link openImageSet} is the reader for a path, which is no table of numbers or texts. */
export async function isImageSet(path: string): Promise<boolean> {
  const found = statPath(path);
  if (!found) return false;
  if (!found.isDirectory()) return ZIP_NAME.test(path) || (PARQUET_NAME.test(path) && hasImagesAsInput(path));
  const tree = listTree(path);
  const [part] = parquetParts(tree);
  return !part || tree.some((file) => IMAGE_NAME.test(file.path)) || hasImagesAsInput(part.source);
}

/** Labels come from the table that is named, from a `metadata` table, from folders, or from another table, in that order. */
async function listFolder(path: string, tree: readonly TreeFile[], request: Request) {
  const { labels: given, labelColumn, labelled = true } = request;
  const root = basename(resolve(path));
  const inFolders = byFolders(imagesAmong(tree, root));
  const hasClasses = inFolders.some(({ label }) => label !== undefined);
  const mayHoldLabels = (name: string) =>
    /^metadata\./i.test(name) ||
    ((!hasClasses || labelColumn !== undefined) &&
      (/label|class|truth|metadata/i.test(name) || splitKind(name)));
  const within = tree.filter(({ path }) => TABLE_NAME.test(path) && mayHoldLabels(basename(path)));
  const tables = !labelled ? [] : given === undefined ? within : [{ path: basename(given), source: given }];
  const images = inFolders.map(({ file, split }): ListedImage => ({ file, split }));
  const finder = imageFinder(tables.length > 0 ? images : [], root);
  const [used, problems]: [TreeFile[], string[]] = [[], []];
  for (const table of tables) {
    const problem = await applyLabelTable(table, finder, request, given !== undefined || !hasClasses);
    if (problem) problems.push(problem);
    else used.push(table);
  }
  if (used.length > 0) {
    const paths = used.flatMap(({ source }) => (typeof source === 'string' ? [source] : []));
    return { images: chooseSplits(images, root, request), byFolder: false, tables: paths };
  }
  if (labelled && (given ?? labelColumn ?? request.idColumn) !== undefined)
    throw new UqError('INVALID_FILE', problems[0] ?? `${root} has no columns. Name a table with --labels.`);
  if (!hasClasses) for (const problem of problems) request.note(problem);
  const chosen = chooseSplits(inFolders, root, request);
  if (labelled && hasClasses) checkNoneLoose(chosen);
  return { images: chosen, byFolder: true, tables: [] };
}

/** Opens a folder or zip archive of images, or Parquet with a column of them, as every command of `uq` does. */
export async function openImageSet(path: string, options: ImageSetOptions = {}): Promise<ImageSet> {
  const known = ['labels', 'labelColumn', 'idColumn', 'labelled', 'heldOut', 'whites'];
  const { labelled = true, split = labelled ? undefined : 'all', labels: given } = options;
  const request: Request = { ...checkOptions(path, options, known), split };
  const name = basename(resolve(path));
  const tree = statPath(path)?.isFile() && PARQUET_NAME.test(path) ? undefined : listTree(path);
  const [part] = parquetParts(tree ?? []);
  const inParquet = !tree || (part && (await hasImagesAsInput(part.source)));
  if (inParquet && given !== undefined)
    throw invalidFile(name, 'is a table, and holds its own labels. Leave out --labels.');
  const { images, ...listing } = await (inParquet
    ? readParquetImages(path, request)
    : listFolder(path, tree, request));
  const files = images.map(({ file }) => file);
  const whites = await sharedWhites(files, options.whites);
  const texts = images.map(({ label = '' }) => (labelled ? label : ''));
  const labels = listing.byFolder || inParquet ? texts : cleanLabels({ name, texts }, request.note);
  return {
    name,
    ...listing,
    files: files.map((file) => ({ ...file, whites })),
    labels: labels.some(Boolean) ? labels : undefined,
    whites,
  };
}

/** A set without the images that have no label, unless none has one. `note` is told how many those were. */
export function labelledOnly(set: ImageSet, note: (text: string) => void): ImageSet {
  const { name, labels } = set;
  const first = labels?.indexOf('') ?? -1;
  if (!labels || first < 0) return set;
  const files = set.files.filter((_, row) => labels[row]);
  note(
    `${name}: ${set.files[first].path} has no label. Images without one, which were left out: ${labels.length - files.length}.`,
  );
  return { ...set, files, labels: labels.filter(Boolean) };
}
