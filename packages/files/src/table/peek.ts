import { checkFitsInMemory } from '../errors/limits.ts';
import { type Grid, type GridRow, SAMPLE } from './table.ts';

const BATCH_ROWS = 256;

/** The first items of a stream, as many as `enough` asks for, and the whole stream still to be read. */
export async function peek<T>(
  stream: AsyncGenerator<T>,
  enough: (head: readonly T[]) => boolean,
): Promise<[head: T[], whole: AsyncGenerator<T>]> {
  const head: T[] = [];
  while (head.length === 0 || !enough(head)) {
    const next = await stream.next();
    if (next.done) break;
    head.push(next.value);
  }
  async function* whole(): AsyncGenerator<T> {
    try {
      yield* head;
      yield* stream;
    } finally {
      await stream.return(undefined);
    }
  }
  return [head, whole()];
}

/** The first `count` lines of a stream, or fewer where they are long, and the whole stream still to be read. */
export async function peekLines<T extends { text: string }>(
  stream: AsyncGenerator<T[]>,
  count: number,
): Promise<[head: T[], whole: AsyncGenerator<T[]>]> {
  let [lines, length] = [0, 0];
  const [head, whole] = await peek(stream, (seen) => {
    for (const { text } of seen[seen.length - 1]) length += text.length;
    lines += seen[seen.length - 1].length;
    return (
      lines >= count ||
      (lines >= SAMPLE.leastRows && length > 10 * SAMPLE.cells) ||
      (lines > 2 && length > 100 * SAMPLE.cells)
    );
  });
  return [head.flat().slice(0, count), whole];
}

/** Whether the batches seen so far are enough to tell what the columns are. */
function isSample(seen: readonly (readonly GridRow[])[]): boolean {
  const rows = seen.flat();
  if (rows.length >= SAMPLE.rows) return true;
  const cells = rows.reduce((sum, row) => sum + row.cells.length, 0);
  return (cells >= SAMPLE.cells && rows.length >= SAMPLE.leastRows) || cells > 10 * SAMPLE.cells;
}

/** A grid's rows, with the first of them as its sample. */
export async function withSample(rows: AsyncGenerator<GridRow[]>): Promise<Pick<Grid, 'sample' | 'batches'>> {
  const [head, batches] = await peek(rows, isSample);
  return { sample: head.flat().slice(0, SAMPLE.rows), batches };
}

/** So many items as a stream of batches. */
export async function* inBatches<T>(count: number, itemAt: (index: number) => T): AsyncGenerator<T[]> {
  for (let first = 0; first < count; first += BATCH_ROWS) {
    const batch: T[] = [];
    for (let i = first; i < Math.min(count, first + BATCH_ROWS); i++) batch.push(itemAt(i));
    yield batch;
  }
}

/** A stream with `change` applied to each item. */
export async function* mapStream<From, To>(
  stream: AsyncIterable<From>,
  change: (item: From) => To,
): AsyncGenerator<To> {
  for await (const item of stream) yield change(item);
}

/** A stream of batches with `change` applied to each item. */
export function mapBatches<From, To>(
  batches: AsyncIterable<From[]>,
  change: (item: From) => To,
): AsyncGenerator<To[]> {
  return mapStream(batches, (batch) => batch.map(change));
}

/** All rows of a stream, in memory. */
export async function allRows<Row>(grid: {
  name: string;
  width?: number;
  batches: AsyncIterable<Row[]>;
}): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of grid.batches) {
    for (const row of batch) rows.push(row);
    checkFitsInMemory(grid.name, rows.length, grid.width ?? 1);
  }
  return rows;
}
