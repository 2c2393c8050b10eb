import type { DenseLayer } from '../heads/dense-layers.ts';

/** The arrays that a saved classifier holds beside a backbone's weights. */
export interface SavedArrays {
  /** A classifier from version 1 has a whole `head` in their place. */
  layers?: DenseLayer[];
  head?: Uint8Array;
  json: Uint8Array;
}

/** The sum of each array's 32-bit FNV-1a hash, by which a damaged file is told. */
export function checksumOf(
  content: SavedArrays,
  backbone: Record<string, { data: ArrayBufferView }>,
): number {
  const layers = (content.layers ?? []).flatMap(({ weights, bias }) => [weights, bias]);
  const arrays = [
    content.json,
    content.head ?? [],
    layers,
    Object.values(backbone).map(({ data }) => data),
  ].flat();
  let sum = 0;
  for (const { buffer, byteOffset, byteLength } of arrays) {
    const bytes = new Uint8Array(buffer, byteOffset, byteLength);
    let hash = 0x811c9dc5;
    for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
    sum = (sum + hash) >>> 0;
  }
  return sum;
}
