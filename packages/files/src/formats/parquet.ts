// Parquet as a grid, a row group at a time.
import { isUtf8 } from 'node:buffer';
import { errorMessage, UqError } from '@uq/tensor-utils';
import type { ColumnData, FileMetaData } from 'hyparquet';
import { damagedFile } from '../errors/invalid-file.ts';
import { checkWidth, LIMITS, overLimit } from '../errors/limits.ts';
import { cellText } from '../table/cells.ts';
import { cleanName, headingTest } from '../table/names.ts';
import { inBatches, withSample } from '../table/peek.ts';
import type { Grid, GridRequest, GridRow, PlainColumns, WantedColumns } from '../table/table.ts';
import { findByPatterns, labelsAmong, VALUE_NAMES } from '../table/usual-names.ts';

/** The length of the longest usual hash. */
const MAX_ID_BYTES = 64;

/** Older writers store text as bare bytes. Any others are an id, in hexadecimal, or too many to be one. */
function bytesAsText(bytes: Buffer): string {
  if (isUtf8(bytes) && !bytes.some((byte) => byte < 9 || (byte > 13 && byte < 32))) return bytes.toString();
  return bytes.length <= MAX_ID_BYTES ? bytes.toString('hex') : `${bytes.length} bytes`;
}

/** A value as JSON would give it. A whole number too long for a float becomes text. */
function plain(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Uint8Array)
    return bytesAsText(Buffer.from(value.buffer, value.byteOffset, value.length));
  if (Array.isArray(value)) return value.map(plain);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}

function checkGroups({ row_groups: groups }: FileMetaData, name: string): void {
  for (const { num_rows: rows, columns } of groups) {
    const total = (key: 'num_values' | 'total_uncompressed_size') =>
      columns.reduce((sum, { meta_data: column }) => sum + Math.abs(Number(column?.[key] ?? 0)), 0);
    const group = `A row group of ${name}`;
    const remedy = 'Save it with a smaller row_group_size, such as 10000.';
    if (Math.max(total('num_values'), Number(rows)) > LIMITS.groupValues)
      throw overLimit(group, LIMITS.groupValues, 'values', remedy);
    if (total('total_uncompressed_size') > LIMITS.bytesAtOnce)
      throw overLimit(group, LIMITS.bytesAtOnce, 'bytes', remedy);
  }
}

/** A file's columns, each with the names of its classes where it is a `ClassLabel`, and the place of its images. */
async function readHead(path: string) {
  const { asyncBufferFromFile, parquetMetadataAsync, parquetSchema } = await import('hyparquet');
  const file = await asyncBufferFromFile(path);
  const metadata = await parquetMetadataAsync(file);
  // The library refuses a whole file for one column of these types. Without a type, their values are plain bytes.
  for (const element of metadata.schema)
    if (element.converted_type === 'INTERVAL' || element.converted_type === 'BSON')
      element.converted_type = undefined;
  const stored = metadata.key_value_metadata?.find(({ key }) => key === 'huggingface')?.value;
  const described = JSON.parse(stored ?? '{}')?.info?.features;
  const columns = parquetSchema(metadata).children;
  const names = columns.map(({ element }) => element.name);
  const classNames = names.map((name): string[] | undefined =>
    described?.[name]?._type === 'ClassLabel' ? described[name].names.map(cellText) : undefined,
  );
  const imageAt = columns.findIndex(
    ({ children }, k) => children[0]?.element.name === 'bytes' && described?.[names[k]]?._type !== 'Audio',
  );
  return { file, metadata, names, header: names.map(cleanName), classNames, imageAt };
}

/** Whether a file is Parquet with a column of images, and none of their embeddings. */
export async function hasImagesAsInput(path: string): Promise<boolean> {
  // The reader of tables says what is wrong with a damaged file.
  const head = await readHead(path).catch(() => undefined);
  if (!head || head.imageAt < 0) return false;
  return findByPatterns(head.names.toSpliced(head.imageAt, 1), VALUE_NAMES.features) < 0;
}

/** The columns of a row group as they were decoded, and how their values become cells. */
interface Group {
  columns: unknown[][];
  cellOf(value: unknown, column: number): unknown;
}

/** A row whose cells are gathered only if they are asked for. Numbers are read far more quickly from the columns. */
class GroupRow implements GridRow {
  private gathered: unknown[] | undefined;

  constructor(
    readonly at: number,
    readonly group: Group,
    readonly place: number,
    readonly image: GridRow['image'],
  ) {}

  get cells(): unknown[] {
    this.gathered ??= this.group.columns.map((column, k) => this.group.cellOf(column[this.place], k));
    return this.gathered;
  }
}

function readPlain(rows: readonly GroupRow[], wanted: WantedColumns): PlainColumns | undefined {
  const width = wanted.numbers.length;
  const numbers = new Float64Array(rows.length * width);
  for (let i = 0; i < rows.length; i++) {
    const { group, place } = rows[i];
    for (let k = 0; k < width; k++) {
      const value = group.columns[wanted.numbers[k]][place];
      if (!Number.isFinite(value)) return undefined;
      numbers[i * width + k] = value as number;
    }
  }
  const textAt = ({ group, place }: GroupRow, k: number): string => {
    const cell = group.cellOf(group.columns[k][place], k);
    return typeof cell === 'string' ? cell : cellText(cell);
  };
  return { numbers, texts: wanted.texts.map((k) => rows.map((row) => textAt(row, k))) };
}

/** Opens a Parquet file. */
export async function openParquet(path: string, name: string, { headings }: GridRequest): Promise<Grid> {
  const [{ parquetRead }, { compressors }] = await Promise.all([
    import('hyparquet'),
    import('hyparquet-compressors'),
  ]);
  const asDamage = (error: unknown): never => {
    throw error instanceof UqError ? error : damagedFile(name, errorMessage(error).slice(0, 100), error);
  };
  const { file, metadata, names, header, classNames, imageAt } = await readHead(path).catch(asDamage);
  checkGroups(metadata, name);
  // In a column of classes, -1 marks a row that has no label.
  const cellOf = (value: unknown, column: number) => {
    const [cell, classes] = [plain(value), classNames[column]];
    return classes && typeof cell === 'number' ? (cell === -1 ? null : (classes[cell] ?? cell)) : cell;
  };
  checkWidth(name, header.length);

  async function* rows(): AsyncGenerator<GridRow[]> {
    let next = 0;
    for (const group of metadata.row_groups) {
      const pages = new Map(names.map((column): [string, unknown[][]] => [column, []]));
      const onChunk = ({ columnName, columnData: page }: ColumnData) =>
        pages.get(columnName)?.push(Array.isArray(page) ? page : Array.from<unknown>(page));
      // Each group is read as a file of its own, so that the time for one does not grow with their number.
      const alone = { ...metadata, num_rows: group.num_rows, row_groups: [group] };
      await parquetRead({ file, metadata: alone, compressors, utf8: false, onChunk }).catch(asDamage);
      const columns = names.map((column) => {
        const [first = [], ...rest] = pages.get(column) ?? [];
        return rest.length > 0 ? first.concat(...rest) : first;
      });
      const read = { columns, cellOf };
      yield* inBatches(
        Number(group.num_rows),
        (row) => new GroupRow(next++, read, row, columns[imageAt]?.[row] as GridRow['image']),
      );
    }
  }
  const named = [...header.keys()].filter((k) => headingTest(headings)(header[k]));
  return {
    name,
    unit: 'row',
    header,
    width: header.length,
    fileBytes: file.byteLength,
    imageColumn: header[imageAt],
    classNames,
    classes: (named.length > 0 ? named : labelsAmong(header)).map((k) => classNames[k]).find(Boolean),
    // The numbers in a column of classes stand for names.
    readPlain: (batch, wanted) =>
      wanted.numbers.some((k) => classNames[k]) ? undefined : readPlain(batch as GroupRow[], wanted),
    ...(await withSample(rows())),
  };
}
