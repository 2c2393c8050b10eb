import { invalidFile } from '@uq/files/disk';
import { folderSet, foldersOf, listImages, orderClasses, type TreeFile } from '@uq/files/images';
import { fileSet, type ImageSet } from '../images/image-set.ts';
import { datasetFiles } from './catalog.ts';

/** The images of several domains, one domain after another by name. */
export interface DomainSet extends ImageSet {
  /** Each row's domain: its folder's name in lower case, with `_` for spaces. */
  domains: string[];
}

/** What data sets call the folders of their splits. */
const SPLIT_FOLDER = /^(train(ing)?|val(id(ation)?)?|crossval|test(ing)?|full)$/i;

const misplaced = ({ path }: TreeFile) =>
  invalidFile(path, 'is not at <domain>/[<split>/]<class>/ beside the others. Move or remove it.');

/** Reads the path from its end, so that any number of folders may wrap the domains. */
function locate(file: TreeFile) {
  const folders = foldersOf(file);
  const className = folders.pop();
  const split = SPLIT_FOLDER.test(folders.at(-1) ?? '') ? folders.pop()?.toLowerCase() : undefined;
  const domain = folders.pop()?.toLowerCase().replaceAll(' ', '_');
  if (className === undefined || domain === undefined) throw misplaced(file);
  return { file, wrapper: folders.join('/'), domain, split, className };
}

/** Opens a set such as PACS, laid out as `<domain>/[<split>/]<class>/<image>`. A domain's splits are pooled. */
export function openDomains(name: string, dataDir: string | undefined): DomainSet & { files: TreeFile[] } {
  const found = listImages(datasetFiles(name, dataDir)[0]).map(locate);
  const stray = found.find(({ wrapper }) => wrapper !== found[found.length >> 1].wrapper);
  if (stray) throw misplaced(stray.file);
  // VLCS's `full` is a second copy of its train and crossval images.
  const hasTrain = new Set(found.flatMap(({ domain, split }) => (split?.startsWith('train') ? domain : [])));
  const images = found
    .filter(({ domain, split }) => split !== 'full' || !hasTrain.has(domain))
    .sort((a, b) => (a.domain < b.domain ? -1 : Number(a.domain > b.domain)));
  const [files, classes] = [images.map(({ file }) => file), images.map(({ className }) => className)];
  // As DomainBed does, so that the rows are those of published results.
  const acceptTruncated = true;
  const set = fileSet(folderSet(files, classes, orderClasses(classes)), acceptTruncated);
  return { ...set, files, domains: images.map(({ domain }) => domain) };
}
