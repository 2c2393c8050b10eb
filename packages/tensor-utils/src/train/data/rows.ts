import { describeValue, UqError } from '../../core/checks/errors.ts';
import { checkNumber } from '../../core/checks/options.ts';
import { checkFiniteRow } from '../../core/checks/row-checks.ts';
import { checkNumeric, type MatrixInput, readMatrix } from '../../core/input/matrix.ts';
import { sizeOfShape } from '../../core/input/size-of-shape.ts';
import { isList, readTensorLike } from '../../core/input/tensor-like.ts';

/** Rows that are fetched a batch at a time, so that a data set need not fit in memory. */
export interface RowSource {
  /** How many rows there are in all. */
  readonly rows: number;
  /** The shape of one row, such as `[height, width, channels]`. */
  readonly rowShape: readonly number[];
  /** The values of these rows, one after another. */
  read(indices: Int32Array): ArrayLike<number> | Promise<ArrayLike<number>>;
  /** A hint that these rows are read next, so that the source can fetch them while a batch is computed. */
  prefetch?(indices: Int32Array): void;
}

/**
 * What a model is given: any matrix, a tensor or `{ data, shape }` of any rank with rows on its first axis, or a lazy
 * source. Bytes (`Uint8Array`, `Uint8ClampedArray`) are pixels, and are divided by 255 as they are batched.
 */
export type Inputs = MatrixInput | RowSource;

/** Checked inputs. */
export interface Rows extends RowSource {
  /** Whether the caller gave bytes. A lazy source shows that at its first read. */
  readonly bytes: boolean;
  /** A fresh array of finite values. */
  read(indices: Int32Array): Promise<Float32Array>;
}

const isBytes = (values: unknown): boolean =>
  values instanceof Uint8Array || values instanceof Uint8ClampedArray;

/** Scales what were bytes to run from 0 to 1. Of other values, names the row of the first that is not a finite float32. */
function finishBatch(values: Float32Array, bytes: boolean, indices: Int32Array, name: string): Float32Array {
  const width = values.length / indices.length;
  if (bytes) {
    for (let i = 0; i < values.length; i++) values[i] /= 255;
  } else {
    for (const [i, row] of indices.entries())
      checkFiniteRow(values.subarray(i * width, (i + 1) * width), row, name);
  }
  return values;
}

/** Downloads a `tf.Tensor` without a synchronous read, which WebGPU cannot do. Anything else passes through. */
export async function onHost<T>(input: T): Promise<T> {
  const tensor = input as { data?: () => Promise<unknown>; shape?: number[] } | undefined;
  return typeof tensor?.data === 'function'
    ? ({ data: await tensor.data(), shape: tensor.shape } as T)
    : input;
}

function inMemory(
  rows: number,
  rowShape: readonly number[],
  row: (index: number) => ArrayLike<number>,
  name: string,
): Rows {
  const width = sizeOfShape(rowShape);
  if (rows > 0 && width === 0)
    throw new UqError('SHAPE_MISMATCH', `${name} has empty rows. Give each row its values.`);
  const bytes = rows > 0 && isBytes(row(0));
  const read = async (indices: Int32Array): Promise<Float32Array> => {
    // The copying waits, so that a training step that asks for its next batch can start its graph first.
    await Promise.resolve();
    const values = new Float32Array(indices.length * width);
    for (let i = 0; i < indices.length; i++) {
      const source = row(checkNumber(`A row index of ${name}`, indices[i], { min: 0, below: rows }));
      if (isBytes(source) !== bytes) {
        throw new UqError(
          'INVALID_INPUT',
          `${name} row ${indices[i]} and row 0 differ in type. Give all as bytes, or none.`,
        );
      }
      values.set(source, i * width);
    }
    return finishBatch(values, bytes, indices, name);
  };
  return { rows, rowShape, bytes, read };
}

function lazy(source: RowSource, name: string): Rows {
  const rows = checkNumber(`${name}.rows`, source.rows, { integer: true, min: 0 });
  if (!Array.isArray(source.rowShape) || source.rowShape.length === 0) {
    throw new UqError(
      'INVALID_INPUT',
      `${name}.rowShape is ${describeValue(source.rowShape)}. Give the shape of one row.`,
    );
  }
  const rowShape = source.rowShape.map((side) =>
    checkNumber(`${name}.rowShape`, side, { integer: true, min: 1 }),
  );
  const width = sizeOfShape(rowShape);
  let bytes = false;
  const read = async (indices: Int32Array): Promise<Float32Array> => {
    const given = await source.read(indices.slice());
    if (!isList(given) || given.length !== indices.length * width) {
      throw new UqError(
        'SHAPE_MISMATCH',
        `${name}.read gave ${describeValue(given)} for ${indices.length} rows. Return ${indices.length * width} values in one flat array.`,
      );
    }
    checkNumeric(given, (i) => `${name} row ${indices[Math.floor(i / width)]}, column ${i % width}`);
    bytes = isBytes(given);
    return finishBatch(new Float32Array(given), bytes, indices, name);
  };
  return {
    rows,
    rowShape,
    get bytes() {
      return bytes;
    },
    read,
    prefetch: (indices) => source.prefetch?.(indices.slice()),
  };
}

/**
 * Checks any inputs and views them by row. Nothing is copied until a batch is read, and values are checked then.
 *
 * @param name - The argument's name, for error messages.
 */
export async function readRows(inputs: Inputs, name = 'inputs'): Promise<Rows> {
  if (typeof (inputs as RowSource | undefined)?.read === 'function') return lazy(inputs as RowSource, name);
  const input = (await onHost(inputs)) as MatrixInput;
  const tensor = readTensorLike(input, name);
  if (!tensor || tensor.shape.length < 2) {
    const { rows, columns, row } = readMatrix(input, name);
    return inMemory(rows, [columns], row, name);
  }
  const [rows, ...rowShape] = tensor.shape;
  const { data } = tensor;
  const width = data.length / rows;
  checkNumeric(data, (i) => `${name} row ${Math.floor(i / width)}, column ${i % width}`);
  const flat = (ArrayBuffer.isView(data) ? data : Float32Array.from(data)) as Float32Array;
  return inMemory(rows, rowShape, (i) => flat.subarray(i * width, (i + 1) * width), name);
}

/**
 * A view of some of a source's rows, in the order of `picked`. Nothing is read until the view is.
 *
 * @internal
 */
export function pickRows(source: RowSource, picked: ArrayLike<number>): RowSource {
  const original = (places: Int32Array): Int32Array => places.map((place) => picked[place]);
  return {
    rows: picked.length,
    rowShape: source.rowShape,
    read: (places) => source.read(original(places)),
    prefetch: (places) => source.prefetch?.(original(places)),
  };
}

/** The rows 0 … `rows` − 1, in order, `size` at a time. */
export function* inOrder(rows: number, size: number): Generator<Int32Array> {
  for (let start = 0; start < rows; start += size) {
    yield Int32Array.from({ length: Math.min(size, rows - start) }, (_, i) => start + i);
  }
}
