import { basename } from 'node:path';
import { invalidFile } from '../errors/invalid-file.ts';
import { listTree, type TreeFile } from './file-tree.ts';
import type { Labels } from './labelled-images.ts';

/** Labelled image files. */
export interface FolderSet extends Labels {
  /** The file of each image, in the order of `labels`. */
  readonly files: readonly TreeFile[];
}

/** Also formats that cannot be decoded, so that such a file is an error and not a row lost in silence. */
const IMAGE_NAME = /\.(jpe?g|jfif|png|webp|gif|tiff?|avif|hei[cf]|bmp|p[bgp]m)$/i;

/** What data sets call the folders of their splits. */
export const SPLIT_FOLDER = /^(train(ing)?|val(id(ation)?)?|crossval|test(ing)?|full)$/i;

/** The image files in a folder or zip archive. It is an error if there are none. */
export function listImages(root: string): TreeFile[] {
  const files = listTree(root).filter(({ path }) => IMAGE_NAME.test(path));
  if (files.length === 0)
    throw invalidFile(basename(root), 'holds no images. Give JPEG, PNG, WebP, GIF, TIFF or AVIF files.');
  return files;
}

/** The folders that lead to a file. macOS stores accents apart from their letters, so names are normalised. */
export function foldersOf(file: TreeFile): string[] {
  return file.path.normalize().split('/').slice(0, -1);
}

/** The distinct names in torchvision's order, except that names which are all numbers go by value. */
export function orderClasses(names: readonly string[]): string[] {
  const distinct = [...new Set(names)].sort();
  return distinct.every((name) => /^\d+$/.test(name))
    ? distinct.sort((a, b) => Number(a) - Number(b))
    : distinct;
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

/** Labels images by the first folder in which their paths differ. It is `undefined` if all are in one folder. */
export function labelByFolder(files: readonly TreeFile[]): FolderSet | undefined {
  const paths = files.map(foldersOf);
  const depth = wrapperDepth(paths);
  if (paths.every((path) => path.length === depth)) return undefined;
  const loose = paths.findIndex((path) => path.length === depth);
  if (loose >= 0)
    throw invalidFile(files[loose].path, 'is in no class folder. Move it into one, or remove it.');
  const classes = paths.map((path) => path[depth]);
  const classNames = orderClasses(classes);
  if (classNames.every((name) => SPLIT_FOLDER.test(name))) {
    throw invalidFile(classNames.join(' and '), 'are splits, not classes. Give the folder of one of them.');
  }
  return folderSet(files, classes, classNames);
}

/** Opens a folder or zip archive laid out as `<class>/<image>`. No image is decoded. */
export function openImageFolder(root: string): FolderSet {
  const set = labelByFolder(listImages(root));
  if (set) return set;
  throw invalidFile(
    basename(root),
    'has all its images in one folder. Put each in a folder named for its class.',
  );
}
