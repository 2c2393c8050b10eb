import { UqError } from '../checks/errors.ts';
import { decodeFloat16 } from './float16.ts';
import { sizeOfShape } from './size-of-shape.ts';

/**
 * Values in row-major order with a shape: a tensor of ONNX Runtime, transformers.js or TensorFlow.js, or a plain
 * object. The element type is checked when it is read, since those libraries type `data` as a wide union.
 */
export type TensorLike =
  | {
      /** The values. */
      readonly data: ArrayLike<unknown>;
      /** The length of each axis, as ONNX Runtime and transformers.js name it. */
      readonly dims: readonly number[];
    }
  | {
      /** The values. */
      readonly data: ArrayLike<unknown>;
      /** The length of each axis. */
      readonly shape: readonly number[];
    }
  | {
      /** Reads the values at once, as a `tf.Tensor` does. */
      dataSync(): ArrayLike<unknown>;
      /** The length of each axis. */
      readonly shape: readonly number[];
    };

/** Whether the value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** The values and shape of a tensor, or `undefined` for anything else. Only float16 values are copied. */
export function readTensorLike(
  input: unknown,
  name: string,
): { data: ArrayLike<unknown>; shape: readonly number[] } | undefined {
  if (typeof input !== 'object' || input === null) return undefined;
  const tensor = input as Record<string, unknown>;
  const shape = tensor.dims ?? tensor.shape;
  if (!Array.isArray(shape)) return undefined;
  const data: unknown = typeof tensor.dataSync === 'function' ? tensor.dataSync() : tensor.data;
  if (!isList(data)) return undefined;
  const valid = shape.every((size) => Number.isInteger(size) && size >= 0);
  if (!valid || sizeOfShape(shape) !== data.length) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `${name} has the shape [${shape.join(', ')}] but holds ${data.length} values. Give the shape of its data.`,
    );
  }
  // ONNX Runtime hands float16 tensors over as their bits.
  const half = tensor.type === 'float16' && data instanceof Uint16Array;
  return { data: half ? decodeFloat16(data) : data, shape };
}
