import { basename } from 'node:path';
import { invalidFile } from '../errors/invalid-file.ts';
import { foldersOf, listTree, type TreeFile } from '../read/file-tree.ts';
import { orderClasses } from '../table/numbered-names.ts';
import { splitDepth } from '../table/splits.ts';
import type { Labels } from './labelled-images.ts';

/** Labelled image files. */
export interface FolderSet extends Labels {
  /** The file of each image, in the order of `labels`. */
  readonly files: readonly TreeFile[];
}

/** An image, with what is known of it. */
export interface ListedImage {
  file: TreeFile;
  label?: string;
  split?: string;
}

/** Also formats that cannot be decoded, so that such a file is an error and not a row lost in silence. */
export const IMAGE_NAME = /\.(jpe?g|jfif|png|webp|gif|tiff?|avif|hei[cf]|bmp|p[bgp]m)$/i;

/** The images among the files of the folder with this name. It is an error if there are none. */
export function imagesAmong(tree: readonly TreeFile[], name: string): TreeFile[] {
  const files = tree.filter(({ path }) => IMAGE_NAME.test(path));
  if (files.length > 0) return files;
  throw invalidFile(name, 'holds no images. Give JPEG, PNG, WebP, GIF, TIFF, AVIF or BMP files.');
}

/** The image files in a folder or zip archive. It is an error if there are none. */
export function listImages(root: string): TreeFile[] {
  return imagesAmong(listTree(root), basename(root));
}

/** A set in which `files[i]` has the class `classes[i]`, one of `classNames`. */
export function folderSet(
  files: readonly TreeFile[],
  classes: readonly string[],
  classNames: string[],
): FolderSet {
  const indices = new Map(classNames.map((name, label) => [name, label]));
  const labelOf = (name: string, row: number) => {
    const label = indices.get(name);
    if (label === undefined)
      throw invalidFile(files[row].path, 'has no known class. Label it, or remove it.');
    return label;
  };
  return { files, classNames, labels: Int32Array.from(classes, labelOf) };
}

/** How many folders wrap all the files, as the one at the top of most archives does. */
function wrapperDepth(paths: string[][]): number {
  let depth = 0;
  while (depth < paths[0].length && paths.every((path) => path[depth] === paths[0][depth])) depth++;
  return depth;
}

/** Each image with its split and its class, as far as its folders give them. */
export function byFolders(files: readonly TreeFile[]): ListedImage[] {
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

/** Throws at an image that lies beside the class folders. */
export function checkNoneLoose(images: readonly ListedImage[]): void {
  const loose = images.find(({ label, split }) => (label ?? split) === undefined);
  if (loose) throw invalidFile(loose.file.path, 'is in no class folder. Move it into one, or remove it.');
}

/** Opens a folder or zip archive laid out as `<class>/<image>`, under any wrappers. No image is decoded. */
export function openImageFolder(root: string): FolderSet {
  const files = listImages(root);
  const images = byFolders(files);
  const splits = [...new Set(images.flatMap(({ split }) => split ?? []))].join(' and ');
  if (splits) throw invalidFile(splits, 'are splits, not classes. Give the folder of one of them.');
  const classes = images.flatMap(({ label }) => label ?? []);
  if (classes.length === 0)
    throw invalidFile(basename(root), 'has all its images in one folder. Sort them by class.');
  checkNoneLoose(images);
  return folderSet(files, classes, orderClasses(classes));
}
