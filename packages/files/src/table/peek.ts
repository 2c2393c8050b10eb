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

/** A stream of batches with `change` applied to each item. */
export async function* mapBatches<From, To>(
  batches: AsyncIterable<From[]>,
  change: (item: From) => To,
): AsyncGenerator<To[]> {
  for await (const batch of batches) yield batch.map(change);
}
