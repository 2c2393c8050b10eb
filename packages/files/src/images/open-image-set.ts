// A set of images in any of the layouts in which people publish one.
import { basename, resolve } from 'node:path';
import { UqError } from '@uq/tensor-utils';
import { statPath } from '../disk/stat-path.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { hasImagesAsInput } from '../formats/parquet.ts';
import { cleanLabels } from '../labels/name-classes.ts';
import { foldersOf, listTree, type TreeFile } from '../read/file-tree.ts';
import { parquetParts } from '../read/parquet-parts.ts';
import { type ColumnOptions, checkOptions } from '../table/read-options.ts';
import { chooseSplits, splitDepth, splitKind } from '../table/splits.ts';
import type { GridRequest } from '../table/table.ts';
import { sharedWhites } from './deep-images.ts';
import { IMAGE_NAME, imagesAmong, looseImage, wrapperDepth } from './image-folder.ts';
import { applyLabelTable, imageFinder, type ListedImage } from './label-table.ts';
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
type Listing = Pick<ImageSet, 'byFolder' | 'classes' | 'tables'> & { images: ListedImage[] };

const ZIP_NAME = /(?<!\.(csv|tsv|jsonl?))\.zip$/i;
const TABLE_NAME = /\.(csv|tsv|jsonl|xlsx|parquet)$/i;

/** Whether a path is a Parquet file whose input is a column of images, or a folder with such parts. */
async function holdsParquetImages(path: string, tree: readonly TreeFile[]): Promise<boolean> {
  const part = statPath(path)?.isFile() ? path : parquetParts(tree)[0]?.source;
  return part !== undefined && hasImagesAsInput(part);
}

/** Whether {@link openImageSet} is the reader for a path, which is no table of numbers or texts. */
export async function isImageSet(path: string): Promise<boolean> {
  const found = statPath(path);
  if (!found?.isDirectory())
    return found !== undefined && (ZIP_NAME.test(path) || holdsParquetImages(path, []));
  const tree = listTree(path);
  if (parquetParts(tree).length === 0 || tree.some((file) => IMAGE_NAME.test(file.path))) return true;
  return holdsParquetImages(path, tree);
}

/** Each image with its split and its class, as far as its folders give them. */
function byFolders(files: readonly TreeFile[]): ListedImage[] {
  const paths = files.map(foldersOf);
  const depth = splitDepth(paths);
  const splits = paths.map((path) => path[depth] as string | undefined);
  // Unpacking often repeats a split's folder, as in seg_train/seg_train.
  const rest = paths.map((path, i) =>
    path.filter((name, k) => k !== depth && (k !== depth + 1 || name !== splits[i])),
  );
  // Each split has wrappers of its own, unless it has a single class that another split has too.
  const groups = new Map<string | undefined, string[][]>();
  for (const [i, split] of splits.entries())
    if (!groups.get(split)?.push(rest[i])) groups.set(split, [rest[i]]);
  const wrappers = new Map([...groups].map(([split, group]) => [split, wrapperDepth(group)]));
  const labels = rest.map((path, i) => path[wrappers.get(splits[i]) as number] as string | undefined);
  const classes = new Set(labels);
  return files.map((file, i) => ({
    file,
    split: splits[i],
    label: labels[i] ?? (depth < 0 ? undefined : rest[i].find((name) => classes.has(name))),
  }));
}

/** Labels come from the table that is named, from a `metadata` table, from folders, or from another table, in that order. */
async function listFolder(path: string, tree: readonly TreeFile[], request: Request): Promise<Listing> {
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
  const images = inFolders.map(({ file, split }) => ({ file, split }));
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
  if (labelled && (given ?? labelColumn ?? request.idColumn) !== undefined) {
    throw problems.length > 0
      ? new UqError('INVALID_FILE', problems[0])
      : new UqError(
          'INVALID_OPTION',
          `${root} has no columns. Name a table with --labels, or leave out --label-column and --id-column.`,
        );
  }
  if (!hasClasses) for (const problem of problems) request.note(problem);
  const chosen = chooseSplits(inFolders, root, request);
  const loose = chosen.find(({ label, split }) => label === undefined && split === undefined);
  if (labelled && hasClasses && loose) throw looseImage(loose.file);
  return { images: chosen, byFolder: true, tables: [] };
}

/** Opens a folder or zip archive of images, or Parquet with a column of them, as every command of `uq` does. */
export async function openImageSet(path: string, options: ImageSetOptions = {}): Promise<ImageSet> {
  const known = ['labels', 'labelColumn', 'idColumn', 'labelled', 'heldOut', 'whites'];
  const { labelled = true, heldOut, labels: given } = options;
  const purpose = labelled ? (heldOut ? 'held-out' : 'training') : 'all';
  const request: Request = { ...checkOptions(path, options, known), purpose };
  const name = basename(resolve(path));
  const tree = statPath(path)?.isFile() && (await hasImagesAsInput(path)) ? [] : listTree(path);
  const inParquet = await holdsParquetImages(path, tree);
  if (inParquet && given !== undefined)
    throw invalidFile(name, 'is a table, and holds its own labels. Leave out --labels.');
  const { images, ...listing } = inParquet
    ? { ...(await readParquetImages(path, request)), byFolder: false, tables: [] }
    : await listFolder(path, tree, request);
  const files = images.map(({ file }) => file);
  const whites = await sharedWhites(files, options.whites);
  for (const [type, white] of Object.entries(whites))
    request.note(`${name}: in its images of the type ${type}, ${white} was read as white.`);
  const texts = images.map(({ label = '' }) => (labelled ? label : ''));
  const labels = listing.byFolder || listing.classes ? texts : cleanLabels({ name, texts }, request.note);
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
