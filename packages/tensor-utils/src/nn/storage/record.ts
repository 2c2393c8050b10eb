import { describeValue, UqError } from '../../core/checks/errors.ts';
import { joinPieces, type Pieces } from '../../core/storage/pieces.ts';
import {
  readSafetensors,
  type StoredArray,
  type StoredValues,
  safetensorsPieces,
} from '../../core/storage/safetensors.ts';
import { checkFormat, readOrRefuse, type StoredFormat } from '../../core/storage/stored-format.ts';

/** Weights, and anything else that is JSON, typed arrays or infinite numbers, nested in any way. */
export interface StoredRecord<Content> {
  /** Stored as the file's tensors under these names, where any safetensors reader finds them. */
  weights: Record<string, StoredArray>;
  /** Everything else. A function, a `Map` or a `Set` in it is an error. */
  content: Content;
}

const ARRAY_PREFIX = '$array.';

/** One safetensors file: the weights under their paths, and the content as JSON in the metadata. */
export function writeRecord<Content>(format: StoredFormat, record: StoredRecord<Content>): Uint8Array {
  return joinPieces(recordPieces(format, record));
}

/** The same file, as views of the record's own arrays. */
export function recordPieces<Content>(
  format: StoredFormat,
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

/** Opens what {@link writeRecord} wrote, whole or in consecutive pieces. Another kind of file, or a later version, is an error. */
export function readRecord<Content>(
  format: StoredFormat,
  bytes: Uint8Array | ArrayBuffer | readonly Uint8Array[],
): StoredRecord<Content> {
  const { tensors, metadata } = readSafetensors(bytes);
  const { 'uq.format': name, 'uq.version': version, 'uq.content': json } = metadata;
  checkFormat(format, name ?? 'plain safetensors', Number(version));
  const weights = Object.fromEntries(
    Object.entries(tensors).filter(([path]) => !path.startsWith(ARRAY_PREFIX)),
  );
  const revive = (_: string, value?: { $array?: number; $number?: string }): unknown => {
    if (value?.$array !== undefined) return tensors[ARRAY_PREFIX + value.$array].data;
    return value?.$number === undefined ? value : Number(value.$number);
  };
  return { weights, content: readOrRefuse(format, () => JSON.parse(json, revive)) };
}

/**
 * A file holds no code, so what was code, such as a backbone, must be given to `load` exactly if it was there at `save`.
 *
 * @internal
 */
export function checkGivenAgain(option: string, wasSaved: boolean, given: unknown): void {
  if (wasSaved === (given !== undefined)) return;
  const remedy = wasSaved
    ? `with a ${option}. Give one of the same form, as { ${option} }.`
    : `without a ${option}. Leave that option out.`;
  throw new UqError('CHECKPOINT_MISMATCH', `The file was saved ${remedy}`);
}
