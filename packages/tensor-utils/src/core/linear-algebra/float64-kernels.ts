import { wasmBase64 } from './kernels.generated.ts';

/** The exports of assembly/float64/index.ts. Addresses count bytes. */
export interface Float64Kernels {
  memory: WebAssembly.Memory;
  pack(rows: number, count: number, depth: number, to: number): void;
  multiply(
    rows: number,
    m: number,
    packed: number,
    n: number,
    depth: number,
    reach: number,
    to: number,
  ): void;
}

const PAGE_BYTES = 65536;
let kernels: Float64Kernels | null | undefined;

function start(): Float64Kernels | null {
  try {
    const bytes = Uint8Array.from(atob(wasmBase64), (character) => character.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Float64Kernels;
  } catch {
    return null;
  }
}

/** The kernels, with room for `values` numbers. Null where a page's policy forbids WebAssembly, or there is no SIMD. */
export function float64Kernels(values: number): Float64Kernels | null {
  if (kernels === undefined) kernels = start();
  const lacking = 8 * values - (kernels?.memory.buffer.byteLength ?? Infinity);
  if (lacking > 0) kernels?.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  return kernels;
}
