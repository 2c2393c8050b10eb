// Threads need a memory that the module declares as shared, and other places forbid one. So modules are built
// unshared, and the declaration is changed as they load: https://webassembly.github.io/threads/core/binary/types.html

/** The most pages that a memory can have: 4 GB. */
export const MAX_PAGES = 65536;

const HEADER_BYTES = 8;
const [IMPORT_SECTION, MEMORY_SECTION] = [2, 5];
/** One import, named `env.memory`, which is a memory. */
const MEMORY_IMPORT = [...'\x01\x03env\x06memory\x02'].map((letter) => letter.charCodeAt(0));
const SHARED_WITH_MAXIMUM = 3;
/** `MAX_PAGES` in LEB128. */
const MAXIMUM = [0x80, 0x80, 0x04];

/** The unsigned LEB128 number at `at`, and the position after it. */
function readNumber(bytes: Uint8Array, at: number): [value: number, end: number] {
  for (let value = 0, shift = 0; ; shift += 7) {
    value |= (bytes[at] & 0x7f) << shift;
    if (!(bytes[at++] & 0x80)) return [value, at];
  }
}

/** The same module with a shared memory. It must define its memory, or import that and nothing else. */
export function withSharedMemory(bytes: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  for (let at = HEADER_BYTES; at < bytes.length; ) {
    const [size, start] = readNumber(bytes, at + 1);
    const imported =
      bytes[at] === IMPORT_SECTION && MEMORY_IMPORT.every((byte, i) => bytes[start + i] === byte);
    if (imported || bytes[at] === MEMORY_SECTION) {
      const flags = start + (imported ? MEMORY_IMPORT.length : 1);
      const initial = bytes.subarray(flags + 1, readNumber(bytes, flags + 1)[1]);
      const body = [...bytes.subarray(start, flags), SHARED_WITH_MAXIMUM, ...initial, ...MAXIMUM];
      const head = [...bytes.subarray(0, at + 1), body.length, ...body];
      const changed = new Uint8Array(head.length + bytes.length - start - size);
      changed.set(head);
      changed.set(bytes.subarray(start + size), head.length);
      return changed;
    }
    at = start + size;
  }
  return bytes;
}
