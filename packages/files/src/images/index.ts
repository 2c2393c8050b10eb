/**
 * Folders and zip archives of pictures: listing, labelling and decoding them.
 *
 * @packageDocumentation
 */

export { foldersOf, listTree, readTreeFile, type TreeFile } from '../read/file-tree.ts';
export { orderClasses } from '../table/numbered-names.ts';
export { listZip, type ZipEntry } from '../zip/list-zip.ts';
export { type DecodeOptions, decodeImages } from './decode-images.ts';
export {
  type FolderSet,
  folderSet,
  listImages,
  openImageFolder,
} from './image-folder.ts';
export { type ImageItem, type ImageItems, imageItems } from './image-items.ts';
export { blankImages, type Images, imageAt, type Labels } from './labelled-images.ts';
export { modelLabels } from './model-labels.ts';
export {
  type ImageSet,
  type ImageSetOptions,
  isImageSet,
  labelledOnly,
  openImageSet,
} from './open-image-set.ts';
export { thumbnailUrl } from './thumbnail.ts';
