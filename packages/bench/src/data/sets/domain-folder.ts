import { invalidFile } from '@uq/files/disk';
import {
  type FolderSet,
  folderSet,
  foldersOf,
  listImages,
  orderClasses,
  SPLIT_FOLDER,
  type TreeFile,
} from '@uq/files/images';

/** A part of a domain. `all` is every image; the others exist only where the domain has a folder for them. */
type DomainSplit = 'all' | 'train' | 'validation' | 'test';

/** One domain. All domains of a set share one list of classes. */
export interface Domain {
  /** The folder's name in lower case, with `_` for spaces. */
  name: string;
  splits: { all: FolderSet } & Partial<Record<DomainSplit, FolderSet>>;
}

interface Placed {
  file: TreeFile;
  /** The folders above the domain's. */
  top: string;
  domain: string;
  /** `full` is VLCS's second copy of its train and crossval images. */
  split: DomainSplit | 'full';
  className: string;
}

function splitNamed(folder: string): Placed['split'] {
  if (/^train/i.test(folder)) return 'train';
  if (/^test/i.test(folder)) return 'test';
  return /^full/i.test(folder) ? 'full' : 'validation';
}

/** Reads the path from its end, so that any number of folders may wrap the domains. */
function place(file: TreeFile): Placed {
  const folders = foldersOf(file);
  const className = folders.pop();
  const split = SPLIT_FOLDER.test(folders.at(-1) ?? '') ? splitNamed(folders.pop() ?? '') : 'all';
  const domain = folders.pop()?.toLowerCase().replaceAll(' ', '_');
  if (className === undefined || domain === undefined) throw misplaced(file);
  return { file, top: folders.join('/'), domain, split, className };
}

function misplaced(file: TreeFile) {
  return invalidFile(
    file.path,
    'is not at <domain>/[<split>/]<class>/ beside the others. Move or remove it.',
  );
}

/** Opens a folder or zip archive laid out as `<domain>/[<split>/]<class>/<image>`. Domains come sorted by name. */
export function openDomainFolder(root: string, acceptTruncated = false): Domain[] {
  const placed = listImages(root).map(place);
  const { top } = placed[placed.length >> 1];
  const stray = placed.find((image) => image.top !== top);
  if (stray) throw misplaced(stray.file);
  const classNames = orderClasses(placed.map((image) => image.className));
  const asSet = (images: Placed[]) =>
    folderSet(
      images.map(({ file }) => file),
      images.map(({ className }) => className),
      classNames,
      acceptTruncated,
    );

  return [...new Set(placed.map((image) => image.domain))].sort().map((name) => {
    const own = placed.filter((image) => image.domain === name);
    const hasTrain = own.some((image) => image.split === 'train');
    const splits: Domain['splits'] = {
      all: asSet(own.filter((image) => !hasTrain || image.split !== 'full')),
    };
    for (const split of ['train', 'validation', 'test'] as const) {
      const images = own.filter((image) => image.split === split);
      if (images.length > 0) splits[split] = asSet(images);
    }
    return { name, splits };
  });
}
