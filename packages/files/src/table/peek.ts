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

/** The first `count` rows of a stream, or fewer where they have many cells, and the whole stream still to be read. */
async function peekRows<Row>(stream: AsyncGenerator<Row[]>, count: number, cellsIn: (row: Row) => number) {
  let [rows, cells] = [0, 0];
  const [head, whole] = await peek(stream, (seen) => {
    for (const row of seen[seen.length - 1]) cells += cellsIn(row);
    rows += seen[seen.length - 1].length;
    const least = cells > 10 * SAMPLE.cells ? 3 : cells >= SAMPLE.cells ? SAMPLE.leastRows : count;
    return rows >= Math.min(count, least);
  });
  return [head.flat().slice(0, count), whole] as const;
}

/** {@link peekRows} for lines, in which a cell has some ten characters. */
export function peekLines<Line extends { text: string }>(stream: AsyncGenerator<Line[]>, count: number) {
  return peekRows(stream, count, ({ text }) => text.length / 10);
}

/** A grid's rows, with the first of them as its sample. */
export async function withSample(rows: AsyncGenerator<GridRow[]>): Promise<Pick<Grid, 'sample' | 'batches'>> {
  const [sample, batches] = await peekRows(rows, SAMPLE.rows, ({ cells }) => cells.length);
  return { sample, batches };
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
