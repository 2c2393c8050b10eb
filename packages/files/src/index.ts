/**
 * Reads users' tables, JSON, NumPy files and image folders as the `uq` command does. It needs Node.
 *
 * @packageDocumentation
 */

export { readCorrections } from './features/read-corrections.ts';
export { type FileInputs, type InputsOptions, readInputs } from './features/read-inputs.ts';
export { type FileTexts, readTextColumn, type TextsOptions } from './features/read-text-column.ts';
export type { FileRecord, RecordLayout } from './features/records.ts';
export { type FittedInputs, type InputBatch, streamInputs } from './features/stream-inputs.ts';
export { type NpyArray, readNpy } from './numpy/npy.ts';
export type { NumericArray } from './numpy/npy-values.ts';
export { type WritableArray, writeNpy } from './numpy/write-npy.ts';
export { type EarlierOutputs, streamOutputs } from './outputs/new-outputs.ts';
export type { Appearance } from './outputs/output-kind.ts';
export { type FileOutputs, type OutputsOptions, readOutputs } from './outputs/read-outputs.ts';
export type { PredictionRole, PredictionsOptions } from './regression/prediction-columns.ts';
export {
  type FilePredictions,
  type PredictionBatch,
  type PredictionLists,
  readPredictions,
  streamPredictions,
} from './regression/read-predictions.ts';
export type { DateOrder } from './table/read-date.ts';
export type { ColumnOptions, ReadOptions, TableOptions } from './table/read-options.ts';
export type { RowBatch, RowLines, RowStream, Values } from './table/table.ts';
export type { CellType, CellValue } from './table/typed-cells.ts';
