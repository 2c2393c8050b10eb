// The float32 matrix product on WebAssembly SIMD, in a memory of its own.
import { wasmBase64 } from '../../core/wasm/float32.generated.ts';
import { growMemory, loadWasm } from '../../core/wasm/load-wasm.ts';
import type { Table } from '../base/method.ts';

type Kernels = Record<'gemm' | 'gemmScratchBytes' | 'fillOffsets', (...args: number[]) => number>;

/** Each row's products with a fixed table. They are valid until the next call. */
export type Products = (rows: Table) => Table;

/** For gemm's `accumulate`. */
const OVERWRITE = 0;

function start(bank: Table, capacity: number): Products | undefined {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const simd = loadWasm<Kernels>(wasmBase64, memory);
  if (!simd) return undefined;
  let end = 0;
  const reserve = (count: number): number => {
    const address = end;
    end += 4 * count + 64 - ((4 * count) % 16);
    growMemory(memory, end);
    return address;
  };
  const offsets = (length: number, stride: number): number => {
    const table = reserve(length);
    simd.fillOffsets(table, 1, 0, 1, 0, length, stride);
    return table;
  };
  const [size, width] = [bank.length, bank[0].length];
  const [left, right, result] = [capacity * width, size * width, capacity * size].map(reserve);
  const [rowStarts, columns] = [offsets(Math.max(size, capacity), width), offsets(width, 1)];
  const [resultStarts, scratch] = [offsets(capacity, size), reserve(simd.gemmScratchBytes() / 4)];
  const view = (address: number, row: number, length: number): Float32Array =>
    new Float32Array(memory.buffer, address + 4 * row * length, length);
  for (const [i, row] of bank.entries()) view(right, i, width).set(row);

  return (rows) => {
    for (const [i, row] of rows.entries()) view(left, i, width).set(row);
    simd.gemm(
      left,
      rowStarts,
      columns,
      right,
      rowStarts,
      columns,
      result,
      resultStarts,
      rows.length,
      size,
      width,
      OVERWRITE,
      scratch,
    );
    return rows.map((_, i) => view(result, i, size));
  };
}

/**
 * Float32 dot products of up to `capacity` rows at a time with each row of `bank`. It is undefined where a page's
 * policy forbids WebAssembly, where there is no SIMD, and where the bank does not fit.
 */
export function simdProducts(bank: Table, capacity: number): Products | undefined {
  try {
    return start(bank, capacity);
  } catch {
    return undefined;
  }
}
