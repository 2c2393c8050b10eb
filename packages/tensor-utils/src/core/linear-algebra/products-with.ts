import { ranges, splitRange } from '../wasm/thread-count.ts';
import { dotProducts, type NumberRows } from './dot-products.ts';
import { type Block, inWorkspace, rowRange, transposed, type Workspace } from './workspace.ts';

/** Rows are multiplied in batches of at most so many, which hold at most so many products. */
const BATCH = { rows: 512, products: 2 ** 22 };

/**
 * A function that gives the dot product of each of some rows with each row of `bank`: `[rows, bank.length]`. It sums
 * in float32, and is over twice as fast as {@link dotProducts}. The bank must not change.
 *
 * @internal
 */
export function productsWith(bank: NumberRows): (rows: NumberRows) => Float32Array[] {
  const [size, width] = [bank.length, bank[0].length];
  const capacity = Math.min(BATCH.rows, Math.ceil(BATCH.products / size));
  const prepare = (space: Workspace) => {
    const [left, right] = [capacity, size].map((rows) => space.matrix(rows, width));
    const result = space.matrix(capacity, size);
    const fill = (to: Float32Array, rows: NumberRows) => {
      for (const [i, row] of rows.entries()) to.set(row, i * width);
    };
    fill(space.values(right), bank);
    return (rows: NumberRows) =>
      ranges(rows.length, capacity).flatMap(([start, count]) => {
        fill(space.values(left), rows.slice(start, start + count));
        const [some, to] = [rowRange(left, 0, count), rowRange(result, 0, count)];
        const columns = (matrix: Block, part: [number, number]) => transposed(rowRange(matrix, ...part));
        const parts = splitRange(size, 2 * count * width, 64);
        space.multiply(parts.map((part) => [some, columns(right, part), columns(transposed(to), part)]));
        const products = space.values(to).slice();
        return Array.from({ length: count }, (_, i) => products.subarray(i * size, (i + 1) * size));
      });
  };
  return inWorkspace(prepare, (rows) => dotProducts(rows, bank).map((row) => new Float32Array(row)));
}
