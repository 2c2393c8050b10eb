import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { invalidFile, lines } from '@uq/files/disk';
import { folderSet, foldersOf, listTree, openImageFolder, readTreeFile } from '@uq/files/images';
import { fileSet, type ImageSet } from '../images/image-set.ts';
import { type Dataset, findAll, findTree, folderDataset, type Split } from './dataset.ts';

/** The official test split has no labels, so papers test on `val`. */
const SPLIT_FOLDERS = { train: 'train', test: 'val' };

function hasSplit(root: string, split: Split): boolean {
  if (statSync(root).isDirectory()) return findAll(root, [SPLIT_FOLDERS[split]]) !== undefined;
  return listTree(root).some(({ path }) => path.split('/').includes(SPLIT_FOLDERS[split]));
}

function openTinyImageNet(root: string, split: Split): ImageSet {
  const tree = listTree(root);
  const linesOf = (name: string) => {
    const file = tree.find(({ path }) => basename(path) === name);
    if (!file) throw invalidFile(basename(root), `has no ${name}. Use the official archive.`);
    return lines(readTreeFile(file));
  };
  const classNames = linesOf('wnids.txt').sort();
  const files = tree.filter(
    (file) => /\.jpeg$/i.test(file.path) && foldersOf(file).includes(SPLIT_FOLDERS[split]),
  );
  const listed = split === 'test' ? linesOf('val_annotations.txt') : [];
  const annotated = new Map(listed.map((line) => line.split(/\s+/, 2) as [string, string]));
  // A training image is named <class>_<number>.JPEG.
  const classes = files.map(({ path }) => annotated.get(basename(path)) ?? basename(path).split('_')[0]);
  return fileSet(folderSet(files, classes, classNames));
}

function classFolders(title: string, folders: string[]): Dataset {
  const open: Dataset['open'] = async ([root]) => fileSet(openImageFolder(root));
  return { ...folderDataset(title, folders, '<class>/'), splits: ['test'], open };
}

/** Tiny ImageNet, and the evaluation sets with ImageNet's 1,000 classes. */
export const IMAGENET_FAMILY = {
  'tiny-imagenet': {
    title: 'Tiny ImageNet',
    expects: 'the official tiny-imagenet-200.zip there, or its contents in tiny-imagenet-200/',
    splits: ['train', 'test'],
    locate(dataDir, split) {
      const found = findTree(dataDir, ['tiny-imagenet-200']);
      return found && hasSplit(found[0], split) ? found : undefined;
    },
    open: async ([root], split) => openTinyImageNet(root, split),
  },
  'imagenet-val': classFolders('ImageNet-Val', ['imagenet-val']),
  'imagenet-sample': classFolders('The ImageNet sample', ['imagenet-sample']),
  'imagenet-v2': classFolders('ImageNet-V2', ['imagenet-v2', 'imagenetv2-matched-frequency-format-val']),
} satisfies Record<string, Dataset>;
