// What the packages above this one share with it. It is no API: they depend on this very version.

export { describeColumns, listedColumns } from '../columns/columns.ts';
export { findRoles } from '../columns/roles.ts';
export { fileSource, withReader } from '../disk/byte-source.ts';
export { hashFile } from '../disk/hash-file.ts';
export { statPath } from '../disk/stat-path.ts';
export { checkWritable, writeWhole } from '../disk/write-whole.ts';
export { errorMessage } from '../errors/error-message.ts';
export { damagedFile, invalidFile } from '../errors/invalid-file.ts';
export { checkFitsInMemory } from '../errors/limits.ts';
export { systemError } from '../errors/system-error.ts';
export { csvLine } from '../formats/csv-line.ts';
export { splitJson } from '../formats/json-values.ts';
export { lines } from '../formats/lines.ts';
export { decodeImage } from '../images/decode-images.ts';
export { describeFile, fileStamp, listTree, readTreeFile, type TreeFile } from '../images/file-tree.ts';
export {
  type FolderSet,
  folderSet,
  foldersOf,
  labelByFolder,
  listImages,
  openImageFolder,
  orderClasses,
  SPLIT_FOLDER,
} from '../images/image-folder.ts';
export {
  concatSets,
  type ImageSet,
  keptRows,
  type LoadOptions,
  loadSet,
  storedSet,
  subset,
} from '../images/image-set.ts';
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
} from '../images/labelled-images.ts';
export { bilinearTaps, convertImages, filterImages, type Taps, tapsAround } from '../images/resize.ts';
export { thumbnailUrl } from '../images/thumbnail.ts';
export { openNpy, readNpy } from '../numpy/npy.ts';
export { countValues } from '../numpy/npy-header.ts';
export { ARRAY_TYPES, type NumericArray } from '../numpy/npy-values.ts';
export { npzPieces } from '../numpy/npz-pieces.ts';
export { writeNpy } from '../numpy/write-npy.ts';
export { type ExampleFlags, type Examples, holdsImages, readExamples } from '../read/examples.ts';
export { type LabelledFlags, type LabelledOutputs, readLabelledOutputs } from '../read/labelled-outputs.ts';
export { everyRow, loadRows } from '../read/load-rows.ts';
export { nameClasses } from '../read/name-classes.ts';
export { type Expected, openNewOutputs } from '../read/new-outputs.ts';
export { openFile } from '../read/open-file.ts';
export { openGrid } from '../read/open-grid.ts';
export { openTable } from '../read/open-table.ts';
export type { Look } from '../read/output-kind.ts';
export { readTexts } from '../read/texts.ts';
export { cellText, isFields, usesDecimalComma } from '../table/cells.ts';
export { findColumn, numberReader } from '../table/grid-cells.ts';
export { listNames, nameFinder, nameKey } from '../table/names.ts';
export {
  type Grid,
  type GridRow,
  type InputTable,
  placeOf,
  type ReadFlags,
  rowsOf,
  type Values,
} from '../table/table.ts';
export { listZip } from '../zip/zip-directory.ts';
export { streamEntry } from '../zip/zip-entry.ts';
