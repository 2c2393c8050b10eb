const UNSIGNED_BYTES = 0x0800;

/** The bytes of an IDX file of unsigned bytes. */
export function encodeIdx(data: Uint8Array, shape: readonly number[]): Buffer {
  const header = Buffer.alloc(4 + 4 * shape.length);
  for (const [i, word] of [UNSIGNED_BYTES + shape.length, ...shape].entries())
    header.writeUInt32BE(word, 4 * i);
  return Buffer.concat([header, data]);
}
