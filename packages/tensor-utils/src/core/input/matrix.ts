import { describeValue, UqError } from '../checks/errors.ts';
import { isList, readTensorLike, type TensorLike } from './tensor-like.ts';

/** Any matrix: rows of numbers or of typed arrays, `{ data, dims }`, `{ data, shape }` or a `tf.Tensor2D`. */
export type MatrixInput = readonly ArrayLike<number>[] | TensorLike;

/** A read-only view of the caller's matrix. */
export interface Matrix {
  /** How many rows there are. It may be 0. */
  readonly rows: number;
  /** 0 for an empty list of rows, whose width is unknown. */
  readonly columns: number;
  /** One row, not copied. */
  row(index: number): ArrayLike<number>;
  /** All values in row-major order, where the input is one flat tensor. */
  readonly flat?: Float32Array | Float64Array;
}

/** Throws unless every entry is of type number. Typed arrays of numbers pass without a scan. */
export function checkNumeric(
  values: ArrayLike<unknown>,
  locate: (index: number) => string,
): asserts values is ArrayLike<number> {
  const count = Array.isArray(values) ? values.length : Math.min(1, values.length);
  for (let i = 0; i < count; i++) {
    if (typeof values[i] !== 'number') {
      throw new UqError(
        'INVALID_INPUT',
        `${locate(i)} is ${describeValue(values[i])} (${typeof values[i]}). Convert it to a number.`,
      );
    }
  }
}

function viewRows(input: readonly unknown[], name: string): Matrix {
  const columns = isList(input[0]) ? input[0].length : 0;
  for (let i = 0; i < input.length; i++) {
    const row = input[i];
    if (!isList(row)) {
      throw new UqError(
        'INVALID_INPUT',
        `${name} row ${i} is ${describeValue(row)}, not an array. Give a list of rows; for one row, [row].`,
      );
    }
    if (row.length !== columns) {
      throw new UqError(
        'RAGGED_ROWS',
        `${name} row ${i} has ${row.length} values, but row 0 has ${columns}. Give every row the same length.`,
      );
    }
    checkNumeric(row, (column) => `${name} row ${i}, column ${column}`);
  }
  return { rows: input.length, columns, row: (index) => input[index] as ArrayLike<number> };
}

/**
 * Checks a matrix's shape and element type, and views it row by row. Float32 and float64 data is not copied.
 * The values themselves are not checked: see {@link checkFiniteRow}, {@link checkLogitRow} and {@link checkProbabilityRow}.
 *
 * @param name - The argument's name, for error messages.
 */
export function readMatrix(input: MatrixInput, name: string): Matrix {
  if (Array.isArray(input)) return viewRows(input, name);
  const tensor = readTensorLike(input, name);
  if (!tensor) {
    throw new UqError(
      'INVALID_INPUT',
      `${name} is ${describeValue(input)}, not a matrix. Give a list of rows, { data, dims }, { data, shape } or a tensor.`,
    );
  }
  const { data, shape } = tensor;
  if (shape.length !== 2) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `${name} has the shape [${shape.join(', ')}]. Reshape it to [rows, columns]; one row is [1, columns].`,
    );
  }
  const [rows, columns] = shape;
  checkNumeric(data, (index) => `${name} row ${Math.floor(index / columns)}, column ${index % columns}`);
  const flat = data instanceof Float32Array || data instanceof Float64Array ? data : Float64Array.from(data);
  return { rows, columns, flat, row: (index) => flat.subarray(index * columns, (index + 1) * columns) };
}
