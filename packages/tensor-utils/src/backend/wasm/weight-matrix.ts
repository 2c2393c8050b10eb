// A product reads its weights eight columns at a time, which in a wide matrix lie scattered through memory. With few
// inputs, waiting for them takes much of the time. So a frozen network keeps a copy of them in the order of reading.
import { type Tensor, Variable } from '@tensorflow/tfjs-core';
import { axis, type HeapMatrix, rowMajor } from './gemm.ts';
import { heap } from './heap.ts';

const PANEL = 8;
/** Fewer weights than this stay in the cache. */
const MANY_WEIGHTS = 2 ** 17;
/** More rows or tiles of input than this repay the wait, so the copy would only take memory. */
const FEW_INPUTS = 64;
/** Training changes its weights before it has multiplied by them so often. */
const USES_OF_FROZEN = 4;

/** By the identity of a variable's values, which is new after each assignment. */
const seen = new WeakMap<object, { columns: number; uses: number }>();

/**
 * Weights as a matrix whose columns are their last axis.
 *
 * @param inputs - How many rows or tiles will be multiplied by it.
 */
export function weightMatrix(weights: Tensor, inputs: number): HeapMatrix {
  const columns = weights.shape[weights.rank - 1];
  const rows = weights.size / columns;
  const plain = (): HeapMatrix => rowMajor(heap.address(weights), rows, columns);
  const suits = weights.size >= MANY_WEIGHTS && columns % PANEL === 0 && inputs <= FEW_INPUTS;
  if (!suits || !(weights instanceof Variable)) return plain();

  const record = seen.get(weights.dataId) ?? { columns, uses: 0 };
  seen.set(weights.dataId, record);
  if (record.columns !== columns || ++record.uses < USES_OF_FROZEN) return plain();
  const address = heap.companion(weights, (to) => {
    for (let first = 0; first < columns; first += PANEL)
      heap.simd.copyRows(
        to + 4 * first * rows,
        PANEL,
        rows,
        PANEL,
        heap.address(weights) + 4 * first,
        columns,
        1,
      );
  });
  return { address, rows: axis([rows, PANEL]), columns: axis([columns / PANEL, PANEL * rows], [PANEL, 1]) };
}
