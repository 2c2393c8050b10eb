/** Puts `index` at the root of a heap whose smallest value is on top, and lets it sink. */
function replaceRoot(heap: Int32Array, size: number, values: ArrayLike<number>, index: number): void {
  let slot = 0;
  for (let child = 1; child < size; child = 2 * slot + 1) {
    if (child + 1 < size && values[heap[child + 1]] < values[heap[child]]) child++;
    if (values[heap[child]] >= values[index]) break;
    heap[slot] = heap[child];
    slot = child;
  }
  heap[slot] = index;
}

/**
 * The indices of the `k` largest values, in one pass. The first is that of the k-th largest.
 *
 * @internal
 */
export function largestIndices(values: ArrayLike<number>, k: number): Int32Array {
  // A rising list is already a heap.
  const heap = Int32Array.from({ length: k }, (_, i) => i).sort((i, j) => values[i] - values[j]);
  let floor = values[heap[0]];
  for (let i = k; i < values.length; i++) {
    if (values[i] <= floor) continue;
    replaceRoot(heap, k, values, i);
    floor = values[heap[0]];
  }
  return heap;
}
