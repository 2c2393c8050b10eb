/**
 * Turns a table's records, such as `{ age: 31, port: 'Cobh' }`, into rows of numbers. It needs no TensorFlow.js and no Node.
 *
 * @packageDocumentation
 */

export {
  type EncodedRecords,
  fitRecordEncoder,
  loadRecordEncoder,
  type RecordEncoder,
} from './record-encoder.ts';
export { areRecords, type RecordColumn, type TableRecord } from './table-record.ts';
