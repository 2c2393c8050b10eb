import { type BatchMatMulAttrs, broadcast_util, util } from '@tensorflow/tfjs-core';
import { UqError } from '../../core/checks/errors.ts';
import type { Kernel } from '../shared/engine.ts';
import { type HeapMatrix, multiply, type Product, rowMajor, transposed } from './gemm.ts';
import { heap } from './heap.ts';
import { broadcastStrides, forEachBlock } from './strided.ts';
import { weightMatrix } from './weight-matrix.ts';

function operand(address: number, shape: number[], transpose: boolean): HeapMatrix {
  const matrix = rowMajor(address, shape[shape.length - 2], shape[shape.length - 1]);
  return transpose ? transposed(matrix) : matrix;
}

/** Matrix products, broadcast over the leading axes. Either operand may be transposed at no cost. */
export const batchMatMul: Kernel<BatchMatMulAttrs> = ({ a, b }, { transposeA, transposeB }) => {
  if (a.dtype !== 'float32' || b.dtype !== 'float32') return undefined;
  const left = operand(heap.address(a), a.shape, transposeA);
  const isWeight = b.rank === 2 && b.size > 0 && !transposeB;
  const right = isWeight ? weightMatrix(b, left.rows.length) : operand(heap.address(b), b.shape, transposeB);
  const [m, k, n] = [left.rows.length, left.columns.length, right.columns.length];
  if (a.rank < 2 || b.rank < 2 || k !== right.rows.length) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `matMul cannot multiply [${a.shape}] by [${b.shape}] with transposeA ${transposeA} and transposeB ` +
        `${transposeB}. Give two matrices whose inner sizes match.`,
    );
  }
  const batch = broadcast_util.assertAndGetBroadcastShape(a.shape.slice(0, -2), b.shape.slice(0, -2));
  const shape = [...batch, m, n];
  if (k * util.sizeFromShape(shape) === 0) return heap.zeros(shape);

  const output = heap.output(shape);
  const product = rowMajor(heap.address(output), m, n);
  const [aStrides, bStrides] = [a, b].map((x) => broadcastStrides(x.shape, shape.length));
  const products: Product[] = [];
  forEachBlock(batch, aStrides, bStrides, (rows, columns, _to, aStart, bStart) => {
    for (let i = 0; i < rows.length; i++) {
      for (let j = 0; j < columns.length; j++) {
        products.push([
          { ...left, address: left.address + aStart + 4 * (i * rows.a + j * columns.a) },
          { ...right, address: right.address + bStart + 4 * (i * rows.b + j * columns.b) },
          { ...product, address: product.address + 4 * m * n * products.length },
        ]);
      }
    }
  });
  multiply(products);
  return output;
};
