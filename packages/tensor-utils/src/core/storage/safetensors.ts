import { describeValue, UqError } from '../checks/errors.ts';
import { decodeFloat16 } from '../input/float16.ts';
import { sizeOfShape } from '../input/size-of-shape.ts';
import { joinPieces, lengthOf, type Pieces } from './pieces.ts';

const ARRAYS = {
  F64: Float64Array,
  F32: Float32Array,
  I64: BigInt64Array,
  U64: BigUint64Array,
  I32: Int32Array,
  U32: Uint32Array,
  I16: Int16Array,
  U16: Uint16Array,
  I8: Int8Array,
  U8: Uint8Array,
};
const STORED_AS = { ...ARRAYS, F16: Uint16Array, BF16: Uint16Array, BOOL: Uint8Array };

/** The typed arrays that a safetensors file can hold. */
export type StoredValues =
  | Float64Array
  | Float32Array
  | BigInt64Array
  | BigUint64Array
  | Int32Array
  | Uint32Array
  | Int16Array
  | Uint16Array
  | Int8Array
  | Uint8Array;

/** Values in row-major order, with their shape. */
export interface StoredArray<Values = StoredValues> {
  /** As many values as the shape holds. */
  data: Values;
  /** The length of each axis; `[]` for a scalar. */
  shape: readonly number[];
}

/** The contents of a safetensors file. */
export interface Safetensors {
  /** The arrays, by name. */
  tensors: Record<string, StoredArray>;
  /** The header's free text. Empty if the file has none. */
  metadata: Record<string, string>;
}

/** Encodes arrays and text as safetensors. */
export function writeSafetensors(
  tensors: Safetensors['tensors'],
  metadata: Safetensors['metadata'] = {},
): Uint8Array {
  return joinPieces(safetensorsPieces(tensors, metadata));
}

/** The same file as its header, and then a view of each array. */
export function safetensorsPieces(
  tensors: Safetensors['tensors'],
  metadata: Safetensors['metadata'],
): Pieces {
  // Wider types go first, so that every array is aligned.
  const entries = Object.entries(tensors).sort(
    ([, a], [, b]) => b.data.BYTES_PER_ELEMENT - a.data.BYTES_PER_ELEMENT,
  );
  let size = 0;
  const described = entries.map(([name, { data, shape }]) => {
    const dtype = Object.entries(ARRAYS).find(([, type]) => data instanceof type)?.[0];
    if (!dtype || sizeOfShape(shape) !== data.length || name === '__metadata__') {
      throw new UqError(
        'INVALID_INPUT',
        `tensors[${describeValue(name)}] cannot be stored. Give a typed array that fills the shape [${shape.join(', ')}].`,
      );
    }
    size += data.byteLength;
    return [name, { dtype, shape, data_offsets: [size - data.byteLength, size] }];
  });
  const header = new TextEncoder().encode(
    JSON.stringify({ __metadata__: metadata, ...Object.fromEntries(described) }),
  );
  const start = new Uint8Array(8 + Math.ceil(header.length / 8) * 8);
  new DataView(start.buffer).setBigUint64(0, BigInt(start.length - 8), true);
  start.fill(0x20, 8).set(header, 8);
  return [
    start,
    ...entries.map(([, { data }]) => new Uint8Array(data.buffer, data.byteOffset, data.byteLength)),
  ];
}

function invalid(problem: string): UqError {
  return new UqError('INVALID_FILE', `${problem} Copy or save the file again, as bytes and not as text.`);
}

/** A file's header, and the place where it ends. */
function readHeader(pieces: Pieces): [Record<string, unknown>, number] {
  const length = lengthOf(pieces);
  if (length < 10) throw invalid(`The file is truncated: it has only ${length} bytes.`);
  const bytes = joinPieces(pieces, 0, Math.min(24, length));
  if (bytes[8] !== 0x7b || bytes[7] !== 0) {
    const start = new TextDecoder().decode(bytes);
    let hint = 'Give the bytes that save() returned, or a .safetensors file.';
    if (start.startsWith('PK'))
      hint = 'It is a zip archive, as torch.save writes: use safetensors.torch.save_file.';
    if (start.startsWith('version https')) hint = 'It is a Git LFS pointer: run git lfs pull.';
    throw new UqError('INVALID_FILE', `The file is not in the safetensors format. ${hint}`);
  }
  const end = 8 + Number(new DataView(bytes.buffer).getBigUint64(0, true));
  if (end > length)
    throw invalid(`The file is truncated: its header needs ${end} bytes, and it has ${length}.`);
  try {
    return [JSON.parse(new TextDecoder().decode(joinPieces(pieces, 8, end))), end];
  } catch {
    throw invalid("The file's header is damaged.");
  }
}

function isCounts(value: unknown): value is number[] {
  return Array.isArray(value) && value.every((count) => Number.isSafeInteger(count) && count >= 0);
}

/** Checks an entry of the header against the number of bytes that follow the header. */
function readEntry(name: string, entry: unknown, bodyLength: number) {
  const { dtype, shape, data_offsets: offsets } = (entry ?? {}) as Record<string, unknown>;
  if (typeof dtype !== 'string' || !Object.hasOwn(STORED_AS, dtype)) {
    throw new UqError(
      'INVALID_FILE',
      `${describeValue(name)} has the type ${describeValue(dtype)}. Save it as F32.`,
    );
  }
  const type = STORED_AS[dtype as keyof typeof STORED_AS];
  if (
    !isCounts(shape) ||
    !isCounts(offsets) ||
    offsets.length !== 2 ||
    offsets[1] - offsets[0] !== sizeOfShape(shape) * type.BYTES_PER_ELEMENT
  ) {
    throw invalid(`The header's entry for ${describeValue(name)} is damaged.`);
  }
  if (offsets[1] > bodyLength) {
    throw invalid(
      `The file is truncated: ${describeValue(name)} ends ${offsets[1] - bodyLength} bytes past its end.`,
    );
  }
  return { name, dtype: dtype as keyof typeof STORED_AS, shape, from: offsets[0], to: offsets[1] };
}

function decode(dtype: keyof typeof STORED_AS, buffer: ArrayBuffer): StoredValues {
  if (dtype === 'F16') return decodeFloat16(new Uint16Array(buffer));
  if (dtype !== 'BF16') return new STORED_AS[dtype](buffer);
  return new Float32Array(Uint32Array.from(new Uint16Array(buffer), (bits) => bits << 16).buffer);
}

function asBytes(bytes: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (bytes instanceof ArrayBuffer) return new Uint8Array(bytes);
  throw new UqError(
    'INVALID_INPUT',
    `bytes is ${describeValue(bytes)}. Give the file's contents as a Uint8Array.`,
  );
}

/**
 * Decodes safetensors, whole or in consecutive pieces. F16 and BF16 widen to float32. A truncated or damaged file is an
 * `INVALID_FILE` error.
 */
export function readSafetensors(bytes: Uint8Array | ArrayBuffer | readonly Uint8Array[]): Safetensors {
  const pieces = [bytes].flat().map(asBytes);
  const [{ __metadata__: given, ...header }, start] = readHeader(pieces);
  const [metadata, bodyLength] = [(given ?? {}) as Safetensors['metadata'], lengthOf(pieces) - start];
  const entries = Object.entries(header).map(([name, entry]) => readEntry(name, entry, bodyLength));
  // Entries that share their bytes would each get a copy, and a small file could take any amount of memory.
  if (entries.reduce((sum, { from, to }) => sum + to - from, 0) > bodyLength)
    throw invalid("The header's entries overlap.");
  if (typeof metadata !== 'object' || Object.values(metadata).some((text) => typeof text !== 'string'))
    throw invalid("The header's metadata is not a table of text.");
  const tensors = entries.map(({ name, dtype, shape, from, to }) => {
    // A copy is aligned, and leaves the caller's bytes alone.
    const { buffer } = joinPieces(pieces, start + from, start + to);
    return [name, { data: decode(dtype, buffer), shape }];
  });
  return { tensors: Object.fromEntries(tensors), metadata };
}
