// Node 20 has no array of more than 4 GiB, so a larger file is a list of arrays.
import { UqError } from '../checks/errors.ts';

/** The bytes of one file, in order, cut anywhere. */
export type Pieces = readonly Uint8Array[];

/** How many bytes there are. */
export function lengthOf(pieces: Pieces): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

function allocate(length: number): Uint8Array<ArrayBuffer> {
  try {
    return new Uint8Array(length);
  } catch (cause) {
    const message = `${length} bytes do not fit in one array. For checkpoints, give savePieces in place of save.`;
    throw new UqError('LIMIT_EXCEEDED', message, { cause });
  }
}

/** A copy of the bytes from `start` up to `end`, in an array of their own. By default, of all. */
export function joinPieces(pieces: Pieces, start = 0, end = lengthOf(pieces)): Uint8Array<ArrayBuffer> {
  const bytes = allocate(end - start);
  let offset = 0;
  for (const piece of pieces) {
    if (offset < end && offset + piece.length > start)
      bytes.set(piece.subarray(Math.max(0, start - offset), end - offset), Math.max(0, offset - start));
    offset += piece.length;
  }
  return bytes;
}
