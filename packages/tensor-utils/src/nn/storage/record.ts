import { describeValue, UqError } from '../../core/checks/errors.ts';
import { joinPieces, type Pieces } from './pieces.ts';
import {
  readSafetensorsPieces,
  type StoredArray,
  type StoredValues,
  safetensorsPieces,
} from './safetensors.ts';

/** What a record is, and the newest version of it that this release writes and reads. */
export interface RecordFormat {
  /** Tells this kind of file from others, such as `'checkpoint'`. It must never change. */
  name: string;
  /** Counts from 1. A file of a later version is refused. */
  version: number;
}

/** Weights, and anything else that is JSON, typed arrays or infinite numbers, nested in any way. */
export interface StoredRecord<Content> {
  /** Stored as the file's tensors under these names, where any safetensors reader finds them. */
  weights: Record<string, StoredArray>;
  /** Everything else. A function, a `Map` or a `Set` in it is an error. */
  content: Content;
}

const ARRAY_PREFIX = '$array.';

/** One safetensors file: the weights under their paths, and the content as JSON in the metadata. */
export function writeRecord<Content>(
  format: RecordFormat,
  { weights, content }: StoredRecord<Content>,
): Uint8Array {
  return joinPieces(recordPieces(format, { weights, content }));
}

/** The same file, as views of the record's own arrays. */
export function recordPieces<Content>(
  format: RecordFormat,
  { weights, content }: StoredRecord<Content>,
): Pieces {
  const tensors = { ...weights };
  let arrays = 0;
  const json = JSON.stringify(content, function (this: Record<string, unknown>, key, value: unknown) {
    // `value` has been through toJSON, which a Buffer has.
    const original = this[key];
    if (ArrayBuffer.isView(original)) {
      const data = original as StoredValues;
      tensors[ARRAY_PREFIX + arrays] = { data, shape: [data.length] };
      return { $array: arrays++ };
    }
    if (typeof value === 'function' || value instanceof Map || value instanceof Set) {
      throw new UqError(
        'INVALID_INPUT',
        `${describeValue(key)} cannot be saved. Use numbers, text, plain objects, arrays and typed arrays.`,
      );
    }
    return typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value;
  });
  return safetensorsPieces(tensors, {
    'uq.format': format.name,
    'uq.version': String(format.version),
    'uq.content': json,
  });
}

/** Opens what {@link writeRecord} wrote. Another kind of file, or a later version, is an error. */
export function readRecord<Content>(
  format: RecordFormat,
  bytes: Uint8Array | ArrayBuffer,
): StoredRecord<Content> {
  return readRecordPieces(format, [bytes]);
}

/** The same, from consecutive pieces. */
export function readRecordPieces<Content>(
  format: RecordFormat,
  pieces: readonly (Uint8Array | ArrayBuffer)[],
): StoredRecord<Content> {
  const { tensors, metadata } = readSafetensorsPieces(pieces);
  const { 'uq.format': name, 'uq.version': version, 'uq.content': json } = metadata;
  if (name !== format.name) {
    const found = name === undefined ? 'plain safetensors' : `a ${name}`;
    throw new UqError(
      'INVALID_FILE',
      `The file is ${found}, not a ${format.name}. Give the file of a ${format.name}.`,
    );
  }
  if (!(Number(version) >= 1 && Number(version) <= format.version)) {
    throw new UqError(
      'UNSUPPORTED_VERSION',
      `The ${name} has format version ${version}, and this release reads up to ${format.version}. Update the @uq packages.`,
    );
  }
  const weights = Object.fromEntries(
    Object.entries(tensors).filter(([path]) => !path.startsWith(ARRAY_PREFIX)),
  );
  try {
    const content = JSON.parse(json, (_, value) => {
      if (value?.$array !== undefined) return tensors[ARRAY_PREFIX + value.$array].data;
      return value?.$number === undefined ? value : Number(value.$number);
    });
    return { weights, content };
  } catch (cause) {
    throw new UqError('INVALID_FILE', `The ${name}'s metadata is damaged. Use another copy.`, { cause });
  }
}
