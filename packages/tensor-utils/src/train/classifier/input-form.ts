import { UqError } from '../../core/checks/errors.ts';
import type { Rows } from '../data/rows.ts';

/** What a classifier was built for. */
export interface InputForm {
  /** The shape of one row of the inputs. */
  rowShape: readonly number[];
  /** Whether it was trained on bytes, and so on values from 0 to 1. */
  bytes: boolean;
  /** How many features the backbone gives for a row; with no backbone, how many values a row has. */
  featureWidth: number;
}

function looksLikePixels(values: Float32Array): boolean {
  return values.every((value) => value === (value & 255)) && values.some((value) => value > 1);
}

/**
 * The same rows, refused if they have another shape than the model's, or are pixels that nothing has scaled.
 *
 * @internal
 */
export function matchForm(inputs: Rows, form: Omit<InputForm, 'featureWidth'>, name = 'inputs'): Rows {
  if (inputs.rows > 0 && inputs.rowShape.join() !== form.rowShape.join()) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `A row of ${name} has the shape [${inputs.rowShape.join(', ')}], but the model was fitted on [${form.rowShape.join(', ')}]. Give rows of that shape.`,
    );
  }
  if (!form.bytes) return inputs;
  const read = async (indices: Int32Array): Promise<Float32Array> => {
    const values = await inputs.read(indices);
    if (inputs.bytes || !looksLikePixels(values)) return values;
    throw new UqError(
      'INVALID_INPUT',
      `${name} holds whole numbers up to 255, but the model was fitted on bytes, which count as 0 to 1. Give a Uint8Array, or divide by 255.`,
    );
  };
  return { ...inputs, read };
}
