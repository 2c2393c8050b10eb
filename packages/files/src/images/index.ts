/**
 * Folders and zip archives of pictures: listing, labelling and decoding them.
 *
 * @packageDocumentation
 */

export { listZip, type ZipEntry } from '../zip/list-zip.ts';
export { type DecodeOptions, decodeImages } from './decode-images.ts';
export { listTree, readTreeFile, type TreeFile } from './file-tree.ts';
export {
  type FolderSet,
  folderSet,
  foldersOf,
  labelByFolder,
  listImages,
  openImageFolder,
  orderClasses,
  SPLIT_FOLDER,
} from './image-folder.ts';
export { type ImageItem, type ImageItems, imageItems } from './image-items.ts';
export { blankImages, type Images, imageAt, type Labels } from './labelled-images.ts';
export { modelLabels } from './model-labels.ts';
export { thumbnailUrl } from './thumbnail.ts';
