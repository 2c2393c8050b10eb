import { heap } from './heap.ts';

/** One level of a nested loop over memory. The stride counts floats. */
type Loop = readonly [length: number, stride: number];

/** A table in the heap of the byte offsets along one axis of a matrix. */
export interface Axis {
  table: number;
  length: number;
}

/** A matrix whose element [i, j] is at `address + rows[i] + columns[j]`. */
export interface HeapMatrix {
  address: number;
  rows: Axis;
  columns: Axis;
}

const ONCE: Loop = [1, 0];

/** The temporary axis that up to three nested loops trace, outermost first. */
export function axis(...loops: Loop[]): Axis {
  const [inner, middle = ONCE, outer = ONCE] = loops.reverse();
  const length = outer[0] * middle[0] * inner[0];
  const table = heap.temporary(length);
  heap.simd.fillOffsets(table, outer[0], outer[1], middle[0], middle[1], inner[0], inner[1]);
  return { table, length };
}

/** The same values, with rows and columns exchanged. */
export function transposed({ address, rows, columns }: HeapMatrix): HeapMatrix {
  return { address, rows: columns, columns: rows };
}

/** A matrix stored row by row. */
export function rowMajor(address: number, rows: number, columns: number): HeapMatrix {
  return { address, rows: axis([rows, columns]), columns: axis([columns, 1]) };
}

/** Writes or adds `a · b` to `to`, each of whose rows is consecutive in memory. `a` must have a column. */
export function multiply(
  a: HeapMatrix,
  b: HeapMatrix,
  to: Omit<HeapMatrix, 'columns'>,
  accumulate = false,
): void {
  heap.scoped(() =>
    heap.simd.gemm(
      a.address,
      a.rows.table,
      a.columns.table,
      b.address,
      b.columns.table,
      b.rows.table,
      to.address,
      to.rows.table,
      a.rows.length,
      b.columns.length,
      a.columns.length,
      Number(accumulate),
      heap.temporary(heap.simd.gemmScratchBytes() / 4),
    ),
  );
}
