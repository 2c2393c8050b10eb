// A table that Spark, Dask, Arrow or Hugging Face has written as a folder of Parquet files.
import { basename, resolve } from 'node:path';
import { unescape as percentDecoded } from 'node:querystring';
import { invalidFile } from '../errors/invalid-file.ts';
import { LIMITS, overLimit } from '../errors/limits.ts';
import { openParquet } from '../formats/parquet.ts';
import { listNames } from '../table/names.ts';
import { withSample } from '../table/peek.ts';
import { chooseSplits, splitDepth, splitKind } from '../table/splits.ts';
import type { Grid, GridRequest, GridRow } from '../table/table.ts';
import { foldersOf, sizeOf, type TreeFile } from './file-tree.ts';

/** A file of such a folder. */
export type ParquetPart = TreeFile & { source: string };

export const PARQUET_NAME = /\.(parquet|parq|pq)$/i;
const PARTITION = /^([^=]+)=(.*)$/;
const NO_VALUE = '__HIVE_DEFAULT_PARTITION__';

/** The Parquet files on disk among a folder's, with `part.2` before `part.10`. Spark's own begin with `_`. */
export function parquetParts(files: readonly TreeFile[]): ParquetPart[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return files
    .flatMap(({ path, source }) => (typeof source === 'string' ? [{ path, source }] : []))
    .filter(({ path }) => PARQUET_NAME.test(path) && !/(^|\/)_[^=/]*(\/|$)/.test(path))
    .sort((a, b) => compare(a.path, b.path));
}

/** The columns that a part's folders hold for all its rows, as `label=cat` does. */
function partitionsOf(part: TreeFile): Map<string, string | null> {
  const pairs = foldersOf(part)
    .map((folder) => PARTITION.exec(folder))
    .filter((pair) => pair !== null);
  return new Map(pairs.map(([, key, value]) => [key, value === NO_VALUE ? null : percentDecoded(value)]));
}

/** Each part with its split: a folder, or the start of a name such as `train-00000-of-00002`. */
function withSplits(parts: readonly ParquetPart[]) {
  const paths = parts.map((part) =>
    foldersOf(part).filter((folder) => !PARTITION.test(folder) || /^split=/i.test(folder)),
  );
  const depth = splitDepth(paths);
  return parts.map((part, i) => {
    const stem = basename(part.path).replace(/([-_]\d+(-of-\d+.*)?)?\..*/, '');
    return { ...part, split: paths[i][depth]?.replace(PARTITION, '$2') ?? (splitKind(stem) && stem) };
  });
}

/** Opens the parts of the wanted splits as one table. */
export async function openParquetParts(
  folder: string,
  all: readonly ParquetPart[],
  request: GridRequest,
): Promise<Grid> {
  const name = basename(resolve(folder));
  if (all.length > LIMITS.parts) throw overLimit(name, LIMITS.parts, 'parts', 'Join them into fewer.');
  const parts = chooseSplits(withSplits(all), name, request);
  const open = ({ source, path }: ParquetPart) => openParquet(source, `${path} in ${name}`, request);
  const first = await open(parts[0]);
  const columnsOf = ({ header = [] }: Grid, part: TreeFile) => [
    ...new Set([...header, ...partitionsOf(part).keys()]),
  ];
  const header = columnsOf(first, parts[0]);

  async function* rows(): AsyncGenerator<GridRow[]> {
    let next = 0;
    for (const part of parts) {
      const grid = part === parts[0] ? first : await open(part);
      const own = columnsOf(grid, part);
      const places = header.map((column) => own.indexOf(column));
      if (own.length !== header.length || places.includes(-1)) {
        throw invalidFile(
          grid.name,
          `has the columns ${listNames(own)}, but ${parts[0].path} has ${listNames(header)}. Give a folder with the parts of one table.`,
        );
      }
      const partitions = partitionsOf(part);
      const cellsOf = ({ cells }: GridRow) =>
        places.map((place) => (place < grid.width ? cells[place] : partitions.get(own[place])));
      for await (const batch of grid.batches)
        yield batch.map((row) => ({ ...row, at: next++, cells: cellsOf(row) }));
    }
  }
  const fileBytes = parts.reduce((sum, part) => sum + sizeOf(part), 0);
  const whole = { name, fileBytes, header, width: header.length, readPlain: undefined };
  return { ...first, ...whole, ...(await withSample(rows())) };
}
