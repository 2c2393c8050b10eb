/**
 * Folders and zip archives of pictures: listing, labelling and decoding them.
 *
 * @packageDocumentation
 */

export { type DecodeOptions, decodeImage, decodeImages } from './decode-images.ts';
export { describeFile, fileStamp, listTree, readTreeFile, type TreeFile } from './file-tree.ts';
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
export { type ImageItem, imageItems } from './image-items.ts';
export {
  concatSets,
  type ImageSet,
  keptRows,
  type LoadOptions,
  loadSet,
  storedSet,
  subset,
} from './image-set.ts';
export {
  blankImages,
  concatImages,
  type Images,
  imageAt,
  keepClasses,
  type LabelledImages,
  type Labels,
  pickImages,
  pickLabelledImages,
  splitValidation,
} from './labelled-images.ts';
export { modelLabels } from './model-labels.ts';
export { bilinearTaps, convertImages, filterImages, type Taps, tapsAround } from './resize.ts';
export { thumbnailUrl } from './thumbnail.ts';
