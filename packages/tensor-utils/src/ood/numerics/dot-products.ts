import type { Table } from '../base/method.ts';

/** Rows `start` to `start + 3`. The last row stands in for those beyond it. */
function fourRows<Row>(rows: readonly Row[], start: number): Row[] {
  return [0, 1, 2, 3].map((step) => rows[Math.min(start + step, rows.length - 1)]);
}

/** Writes the 2 × 4 products of `a` and `b` with the rows of `right`. Eight sums in registers hide each add's latency. */
function tile(a: Table[0], b: Table[0], right: Table, depth: number, sums: Float64Array): void {
  // No destructuring: it would keep the sums boxed.
  const w = right[0];
  const x = right[1];
  const y = right[2];
  const z = right[3];
  let aw = 0;
  let ax = 0;
  let ay = 0;
  let az = 0;
  let bw = 0;
  let bx = 0;
  let by = 0;
  let bz = 0;
  for (let k = 0; k < depth; k++) {
    const ak = a[k];
    const bk = b[k];
    const wk = w[k];
    const xk = x[k];
    const yk = y[k];
    const zk = z[k];
    aw += ak * wk;
    ax += ak * xk;
    ay += ak * yk;
    az += ak * zk;
    bw += bk * wk;
    bx += bk * xk;
    by += bk * yk;
    bz += bk * zk;
  }
  sums[0] = aw;
  sums[1] = ax;
  sums[2] = ay;
  sums[3] = az;
  sums[4] = bw;
  sums[5] = bx;
  sums[6] = by;
  sums[7] = bz;
}

/**
 * The dot product of each row of `left` with each row of `right`, in float64: `[left.length, right.length]`.
 *
 * @param lowerTriangular - Says that `right` is zero above its diagonal, which halves the work.
 */
export function dotProducts(left: Table, right: Table, lowerTriangular = false): Float64Array[] {
  const products = left.map(() => new Float64Array(right.length));
  const sums = new Float64Array(8);
  for (let j = 0; j < right.length; j += 4) {
    const four = fourRows(right, j);
    const count = Math.min(4, right.length - j);
    const depth = lowerTriangular ? j + count : right[0].length;
    for (let i = 0; i < left.length; i += 2) {
      const next = Math.min(i + 1, left.length - 1);
      tile(left[i], left[next], four, depth, sums);
      for (let k = 0; k < count; k++) {
        products[i][j + k] = sums[k];
        products[next][j + k] = sums[4 + k];
      }
    }
  }
  return products;
}

/** The columns, as rows. */
export function transpose(rows: Table): Float64Array[] {
  return Array.from(rows[0], (_, k) => Float64Array.from(rows, (row) => row[k]));
}

/** Takes `origin` from the row, in place. */
export function subtract(row: Float64Array, origin: ArrayLike<number>): Float64Array {
  for (let k = 0; k < row.length; k++) row[k] -= origin[k];
  return row;
}
