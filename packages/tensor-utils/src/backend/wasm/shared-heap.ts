// The engine's own threaded build does not start in Node, and in a page it needs another file and workers of its own.
// So we start its plain SIMD build, and declare that module's memory as shared on its way to the compiler.
import { withSharedMemory } from '../../core/wasm/shared-memory.ts';
import { canShareMemory } from '../../core/wasm/thread-count.ts';

/** The engine has one object for both of its groups of imports, and gets no memory from it. */
function isEngine(imports?: WebAssembly.Imports): boolean {
  const env = imports?.env;
  return env === imports?.wasi_snapshot_preview1 && env?.emscripten_resize_heap !== undefined && !env.memory;
}

/**
 * Runs `start`, which loads the engine. The engine offers no hook for its bytes, so for that long `WebAssembly`'s two
 * ways to instantiate are wrapped. Any other module passes through them unchanged.
 */
export async function withSharedHeap<T>(start: () => Promise<T>): Promise<T> {
  if (!canShareMemory()) return start();
  const { instantiate, instantiateStreaming } = WebAssembly;
  const share = (bytes: ArrayBuffer, imports?: WebAssembly.Imports) =>
    instantiate(withSharedMemory(new Uint8Array(bytes)), imports);
  Object.assign(WebAssembly, {
    instantiate: (...args: [ArrayBuffer, WebAssembly.Imports?]) =>
      isEngine(args[1]) && 'byteLength' in args[0] ? share(...args) : instantiate(...args),
    instantiateStreaming: async (...args: [Response, WebAssembly.Imports?]) =>
      isEngine(args[1]) ? share(await (await args[0]).arrayBuffer(), args[1]) : instantiateStreaming(...args),
  });
  try {
    return await start();
  } finally {
    Object.assign(WebAssembly, { instantiate, instantiateStreaming });
  }
}
