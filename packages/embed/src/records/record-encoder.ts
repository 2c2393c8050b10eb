import {
  checkFormat,
  checkNumber,
  describeValue,
  listSome,
  type MatrixInput,
  readMatrix,
  readOrRefuse,
} from '@uq/tensor-utils';
import { type ColumnEncoding, checkColumn, columnBlocks, fitColumn } from './column-encoding.ts';
import {
  areRecords,
  invalidInput,
  mistyped,
  PARSERS,
  type RecordColumn,
  type TableRecord,
  textAt,
  typeOf,
} from './table-record.ts';

/** Records as rows of numbers, in two forms. */
export interface EncodedRecords {
  /** For a classifier. They are bounded and on one scale already, so do not standardise each column. */
  features: Float32Array[];
  /** For Euclidean distances between records. A far-out value or an unseen category is far from all others. */
  coordinates: Float32Array[];
}

/** Encodes new records as it did those that it was fitted on. */
export interface RecordEncoder {
  /** The columns that a record must have. */
  readonly columns: readonly RecordColumn[];
  /** The other columns that it was fitted on. */
  readonly leftOut: readonly {
    /** The column's key. */
    name: string;
    /** Whether it only names its row, or had one value in all rows. */
    reason: 'id' | 'constant';
  }[];
  /** Takes records, whose other keys are ignored, or rows of numbers in the order of the fitted records' keys. */
  encode(records: readonly TableRecord[] | MatrixInput): EncodedRecords;
  /** Plain data for {@link loadRecordEncoder}. It holds the names of common categories. */
  toJSON(): object;
}

const FORMAT = { name: 'record encoder', version: 1 };
const MOST_PIECES = 16;
/** The columns of a wide table share this many pieces. */
const PIECES_IN_ALL = 384;

function asRecords(inputs: MatrixInput, columns: readonly ColumnEncoding[]): TableRecord[] {
  const names = columns.map(({ name }) => name);
  const matrix = readMatrix(inputs, 'inputs');
  // An object lists keys such as "2024" before all others, so the order of such a mixture is lost.
  const ordered = new Set(names.map((name) => /^\d+$/.test(name))).size === 1;
  const fits = ordered && matrix.columns === names.length && columns.every(({ type }) => type === 'number');
  if (matrix.rows > 0 && !fits)
    throw invalidInput(
      `inputs has ${matrix.columns} columns. Give records with the keys ${listSome(names)}.`,
    );
  const recordOf = (row: ArrayLike<number>) => Object.fromEntries(names.map((name, k) => [name, row[k]]));
  return Array.from({ length: matrix.rows }, (_, row) => recordOf(matrix.row(row)));
}

/** A function that gives a column's cell in new records, and throws where it is absent, or is no text and should be. */
function cellReader({ name, optional, vocabulary }: ColumnEncoding) {
  const takesAnyType = vocabulary?.categories.some((text) =>
    Object.values(PARSERS).some((parse) => !Number.isNaN(parse(text))),
  );
  return (records: readonly TableRecord[], row: number) => {
    const text = textAt(records, row, name);
    if (!optional && !Object.hasOwn(records[row], name))
      throw invalidInput(`inputs row ${row} lacks ${describeValue(name)}. Give it, as null if it is a gap.`);
    if (takesAnyType === false && text !== '' && typeof records[row][name] !== 'string')
      throw mistyped(row, name, records[row][name], 'That column holds text. Give text, or null for a gap.');
    return text;
  };
}

function createEncoder(all: readonly ColumnEncoding[]): RecordEncoder {
  const columns = all.filter(({ leftOut }) => !leftOut);
  const parts = columns.map((column) => ({ read: cellReader(column), blocks: columnBlocks(column) }));
  const blocks = parts.flatMap((part) => part.blocks);
  const emptyRows = (length: number, form: 0 | 1) => {
    const width = blocks.reduce((sum, { widths }) => sum + widths[form], 0);
    return Array.from({ length }, () => new Float32Array(width));
  };
  return {
    columns: columns.map(({ name, type }) => ({ name, type })),
    leftOut: all.flatMap(({ name, leftOut }) => (leftOut ? [{ name, reason: leftOut }] : [])),
    encode(inputs) {
      const records = areRecords(inputs) ? inputs : asRecords(inputs, all);
      const [features, coordinates] = [emptyRows(records.length, 0), emptyRows(records.length, 1)];
      for (const row of records.keys()) {
        let [feature, coordinate] = [0, 0];
        for (const { read, blocks } of parts) {
          const text = read(records, row);
          for (const { widths, write } of blocks) {
            write(text, row, features[row].subarray(feature), coordinates[row].subarray(coordinate));
            feature += widths[0];
            coordinate += widths[1];
          }
        }
      }
      return { features, coordinates };
    },
    toJSON: () => ({ format: FORMAT.name, version: FORMAT.version, columns: all }),
  };
}

/** Learns how to encode a table from its records, without their labels. Every column is used but ids and constants. */
export function fitRecordEncoder(records: readonly TableRecord[]): RecordEncoder {
  if (!areRecords(records))
    throw invalidInput(`inputs is ${describeValue(records)}. Give a list of records, such as { age: 31 }.`);
  const names = new Set<string>();
  for (const record of records) for (const name of Object.keys(record ?? {})) names.add(name);
  const table = [...names].map((name) => {
    const texts = Array.from(records, (_, row) => textAt(records, row, name));
    const optional = records.some((record) => record[name] === undefined);
    return { column: { name, type: typeOf([...new Set(texts)]), optional }, texts };
  });
  const originals = [
    ...new Map(records.map((_, row) => [table.map(({ texts }) => texts[row]).join('\0'), row])).values(),
  ];
  const numeric = table.filter(({ column }) => column.type !== 'text').length;
  const pieces = Math.min(MOST_PIECES, Math.ceil(PIECES_IN_ALL / numeric));
  const encoder = createEncoder(
    table.map(({ column, texts }) => fitColumn(column, texts, originals, pieces)),
  );
  if (encoder.columns.length > 0) return encoder;
  throw invalidInput(`Every column is an id or a constant: ${listSome([...names])}. Give others too.`);
}

/** Opens what `JSON.stringify` wrote of an encoder, once it is parsed. */
export function loadRecordEncoder(json: unknown): RecordEncoder {
  const { format, version, columns } = Object(json);
  checkFormat(FORMAT, format, version);
  return readOrRefuse(FORMAT, () => {
    for (const column of columns) checkColumn(column);
    const encoder = createEncoder(structuredClone(columns));
    checkNumber('columns', encoder.columns.length, { min: 1 });
    return encoder;
  });
}
