import { type Grid, type GridRow, SAMPLE } from './table.ts';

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

/** Whether the batches seen so far are enough to tell what the columns are. */
export function isSample(seen: readonly (readonly GridRow[])[]): boolean {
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

/** A stream of batches with `change` applied to each item. */
export async function* mapBatches<From, To>(
  batches: AsyncIterable<From[]>,
  change: (item: From) => To,
): AsyncGenerator<To[]> {
  for await (const batch of batches) yield batch.map(change);
}
