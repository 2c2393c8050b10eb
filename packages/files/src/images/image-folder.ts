import { basename } from 'node:path';
import type { UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { foldersOf, listTree, type TreeFile } from '../read/file-tree.ts';
import { orderClasses } from '../table/names.ts';
import { splitDepth } from '../table/splits.ts';
import type { Labels } from './labelled-images.ts';

/** Labelled image files. */
export interface FolderSet extends Labels {
  /** The file of each image, in the order of `labels`. */
  readonly files: readonly TreeFile[];
}

/** Also formats that cannot be decoded, so that such a file is an error and not a row lost in silence. */
export const IMAGE_NAME = /\.(jpe?g|jfif|png|webp|gif|tiff?|avif|hei[cf]|bmp|p[bgp]m)$/i;

/** What data sets call the folders of their splits. */
export const SPLIT_FOLDER = /^(train(ing)?|val(id(ation)?)?|crossval|test(ing)?|full)$/i;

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

/** The error for an image beside the class folders. */
export function looseImage({ path }: TreeFile): UqError {
  return invalidFile(path, 'is in no class folder. Move it into one, or remove it.');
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
export function wrapperDepth(paths: string[][]): number {
  let depth = 0;
  while (depth < paths[0].length && paths.every((path) => path[depth] === paths[0][depth])) depth++;
  return depth;
}

/** Opens a folder or zip archive laid out as `<class>/<image>`, under any wrappers. No image is decoded. */
export function openImageFolder(root: string): FolderSet {
  const files = listImages(root);
  const paths = files.map(foldersOf);
  const depth = wrapperDepth(paths);
  if (paths.every((path) => path.length === depth))
    throw invalidFile(
      basename(root),
      'has all its images in one folder. Put each in a folder named for its class.',
    );
  const loose = paths.findIndex((path) => path.length === depth);
  if (loose >= 0) throw looseImage(files[loose]);
  const classes = paths.map((path) => path[depth]);
  const classNames = orderClasses(classes);
  if (splitDepth(paths) === depth)
    throw invalidFile(classNames.join(' and '), 'are splits, not classes. Give the folder of one of them.');
  return folderSet(files, classes, classNames);
}
