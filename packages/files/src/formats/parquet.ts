// Parquet as a grid, a row group at a time.
import { errorMessage, UqError } from '@uq/tensor-utils';
import type { AsyncBuffer, FileMetaData } from 'hyparquet';
import { fileSource, withReader } from '../disk/byte-source.ts';
import { damagedFile } from '../errors/invalid-file.ts';
import { checkWidth, LIMITS, overLimit } from '../errors/limits.ts';
import { isFields } from '../table/cells.ts';
import { cleanName } from '../table/names.ts';
import { inBatches, withSample } from '../table/peek.ts';
import type { Grid, GridRow } from '../table/table.ts';

/** A value as JSON would give it. A whole number too long for a float becomes text. */
function plain(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value !== 'object') return value;
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Uint8Array) return `${value.length} bytes`;
  if (Array.isArray(value)) return value.map(plain);
  return isFields(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]))
    : value;
}

function asyncBuffer(path: string): AsyncBuffer {
  const source = fileSource(path);
  return {
    byteLength: source.size,
    // The library fetches parts that it may never wait for, so one outside the file must fail only when it is decoded.
    async slice(start, end = source.size) {
      if (!(start >= 0 && start <= end && end <= source.size)) return new ArrayBuffer(0);
      return (await withReader(source, (reader) => reader.read(start, end - start))).buffer as ArrayBuffer;
    },
  };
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

/** Opens a Parquet file. */
export async function openParquet(path: string, name: string): Promise<Grid> {
  const [{ parquetMetadataAsync, parquetRead, parquetSchema }, { compressors }] = await Promise.all([
    import('hyparquet'),
    import('hyparquet-compressors'),
  ]);
  const asDamage = (error: unknown): never => {
    throw error instanceof UqError ? error : damagedFile(name, errorMessage(error).slice(0, 100), error);
  };
  const file = asyncBuffer(path);
  const readHead = async () => {
    const metadata = await parquetMetadataAsync(file);
    checkGroups(metadata, name);
    return {
      metadata,
      header: parquetSchema(metadata).children.map(({ element }) => cleanName(element.name)),
    };
  };
  const { metadata, header } = await readHead().catch(asDamage);
  checkWidth(name, header.length);

  async function* rows(): AsyncGenerator<GridRow[]> {
    let next = 0;
    for (const group of metadata.row_groups) {
      let cells: unknown[][] = [];
      const onComplete = (read: unknown[][]) => {
        cells = read;
      };
      // Each group is read as a file of its own, so that the time for one does not grow with their number.
      const alone = { ...metadata, num_rows: group.num_rows, row_groups: [group] };
      await parquetRead({ file, metadata: alone, compressors, onComplete }).catch(asDamage);
      yield* inBatches(cells.length, (row) => ({ at: next++, cells: cells[row].map(plain) }));
    }
  }
  return { name, unit: 'row', header, width: header.length, ...(await withSample(rows())) };
}
