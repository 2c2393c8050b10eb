import { wasmBase64 } from '../../core/wasm/float32.generated.ts';

/** The compiled module of assembly/index.ts. */
export function kernelBytes(): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(wasmBase64), (character) => character.charCodeAt(0));
}
