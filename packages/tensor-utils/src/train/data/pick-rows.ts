import type { RowSource } from './rows.ts';

/**
 * A view of some of a source's rows, in the order of `picked`. Nothing is read until the view is.
 *
 * @internal
 */
export function pickRows(source: RowSource, picked: ArrayLike<number>): RowSource {
  const original = (places: Int32Array): Int32Array => places.map((place) => picked[place]);
  return {
    rows: picked.length,
    rowShape: source.rowShape,
    read: (places) => source.read(original(places)),
    prefetch: (places) => source.prefetch?.(original(places)),
  };
}
