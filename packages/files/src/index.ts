/**
 * Reads users' tables, JSON, NumPy files and image folders as the `uq` command does. It needs Node.
 *
 * @packageDocumentation
 */

export { describeColumns, listedColumns } from './columns/columns.ts';
export { findRoles } from './columns/roles.ts';
export { checkFitsInMemory } from './errors/limits.ts';
export { csvLine } from './formats/csv-line.ts';
export { splitJson } from './formats/json-values.ts';
export { lines } from './formats/lines.ts';
export { type NpyArray, openNpy, readNpy } from './numpy/npy.ts';
export { countValues } from './numpy/npy-header.ts';
export type { NumericArray } from './numpy/npy-values.ts';
export { ARRAY_TYPES } from './numpy/npy-values.ts';
export { npzPieces } from './numpy/npz-pieces.ts';
export { type WritableArray, writeNpy } from './numpy/write-npy.ts';
export { type ExampleFlags, type Examples, holdsImages, readExamples } from './read/examples.ts';
export { type LabelledFlags, type LabelledOutputs, readLabelledOutputs } from './read/labelled-outputs.ts';
export { everyRow, loadRows } from './read/load-rows.ts';
export { nameClasses } from './read/name-classes.ts';
export { type Expected, openNewOutputs } from './read/new-outputs.ts';
export { openFile } from './read/open-file.ts';
export { openGrid } from './read/open-grid.ts';
export { openTable } from './read/open-table.ts';
export type { Appearance } from './read/output-kind.ts';
export { type FileInputs, type InputsOptions, readInputs } from './read/read-inputs.ts';
export type { ReadOptions } from './read/read-options.ts';
export { type FileOutputs, type OutputsOptions, readOutputs } from './read/read-outputs.ts';
export { readTexts } from './read/texts.ts';
export { cellText, isFields, usesDecimalComma } from './table/cells.ts';
export { findColumn, numberReader } from './table/grid-cells.ts';
export { listNames, nameFinder, nameKey } from './table/names.ts';
export {
  type Grid,
  type GridRow,
  type InputTable,
  placeOf,
  type ReadFlags,
  rowsOf,
  type Values,
} from './table/table.ts';
