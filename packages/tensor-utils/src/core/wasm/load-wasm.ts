// Our SIMD kernels are compiled from AssemblyScript and inlined as base64, so that a bundler has no file to copy.
import { decodeBase64 } from '../storage/decode-base64.ts';

const PAGE_BYTES = 65536;
const compiled: Record<string, WebAssembly.Module> = {};

/**
 * The memory of a module. Growing it detaches earlier views of `buffer`.
 *
 * @internal
 */
export interface WasmMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

/**
 * Starts a new instance of an inlined module, which is compiled once, and returns its exports. It returns `undefined`
 * where a page's policy forbids WebAssembly or there is no SIMD, so the caller needs a form in plain JavaScript too.
 *
 * @param memory - For a module that imports its memory.
 * @internal
 */
export function loadWasm<Exports>(base64: string, memory?: WasmMemory): Exports | undefined {
  try {
    compiled[base64] ??= new WebAssembly.Module(decodeBase64(base64));
    return new WebAssembly.Instance(compiled[base64], memory && { env: { memory } }).exports as Exports;
  } catch {
    return undefined;
  }
}

/**
 * Grows a memory until it holds at least `bytes` bytes.
 *
 * @internal
 */
export function growMemory(memory: WasmMemory, bytes: number): void {
  const missing = bytes - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
}
