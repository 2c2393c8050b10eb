import { type NewEntry, zipPieces } from '../zip/write-zip.ts';
import { countValues } from './npy-header.ts';
import { bytesOf, encodeNpyHeader } from './write-npy.ts';

/** Rows of float32 that come a batch at a time. */
export interface StreamedMatrix {
  shape: readonly number[];
  batches: AsyncIterable<Float32Array>;
}

const TEXTS_A_PIECE = 256;

function entry(
  name: string,
  type: string,
  shape: readonly number[],
  values: Iterable<ArrayBufferView> | AsyncIterable<ArrayBufferView>,
  itemBytes = 4,
): NewEntry {
  const header = encodeNpyHeader(type, shape);
  async function* pieces() {
    yield header;
    for await (const piece of values) yield bytesOf(piece);
  }
  return { name: `${name}.npy`, size: header.length + itemBytes * countValues(shape), pieces: pieces() };
}

/** NumPy's text: each entry is as many code points as the longest has. */
function textEntry(name: string, texts: readonly string[]): NewEntry {
  const width = texts.reduce((most, text) => Math.max(most, [...text].length), 1);
  function* pieces() {
    for (let first = 0; first < texts.length; first += TEXTS_A_PIECE) {
      const some = texts.slice(first, first + TEXTS_A_PIECE);
      const points = new Uint32Array(some.length * width);
      for (const [i, text] of some.entries())
        points.set(
          Array.from(text, (letter) => letter.codePointAt(0) as number),
          i * width,
        );
      yield points;
    }
  }
  return entry(name, `U${width}`, [texts.length], pieces(), 4 * width);
}

/** The bytes of a `.npz` file of matrices and lists of text. It needs no pickle, and is never in memory whole. */
export function npzPieces(
  arrays: Record<string, StreamedMatrix | readonly string[] | undefined>,
): AsyncGenerator<Uint8Array> {
  return zipPieces(
    Object.entries(arrays).flatMap(([name, array]) => {
      if (array === undefined) return [];
      return 'batches' in array ? entry(name, 'f4', array.shape, array.batches) : textEntry(name, array);
    }),
  );
}
