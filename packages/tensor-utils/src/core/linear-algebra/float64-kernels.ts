import { wasmBase64 } from '../wasm/float64.generated.ts';
import { growMemory, loadWasm, type WasmMemory } from '../wasm/load-wasm.ts';

/** The exports of assembly/float64/index.ts, where each one's arguments are described. */
type Float64Kernels = Record<'pack' | 'multiply', (...args: number[]) => void> & { memory: WasmMemory };

let kernels: Float64Kernels | null | undefined;

/** The kernels, with room for `values` numbers. Null where WebAssembly cannot run. */
export function float64Kernels(values: number): Float64Kernels | null {
  if (kernels === undefined) kernels = loadWasm<Float64Kernels>(wasmBase64) ?? null;
  if (kernels) growMemory(kernels.memory, 8 * values);
  return kernels;
}
