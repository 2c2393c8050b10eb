import { describeValue, UqError } from '../../core/checks/errors.ts';
import { checkChoice, checkKeys, checkNumber } from '../../core/checks/options.ts';
import { sizeOfShape } from '../../core/input/size-of-shape.ts';
import { readOrRefuse } from '../../core/storage/stored-format.ts';
import { checkGivenAgain, readRecord, type StoredRecord } from '../../nn/storage/record.ts';
import type { Weights } from '../../nn/storage/weights.ts';
import { readCheckpoint } from '../loop/checkpoint.ts';
import type { CheckpointOptions } from '../loop/options.ts';
import type { InputForm } from './input-form.ts';

/**
 * The format of a saved classifier. Version 1 had no `adapts`, and opens as `adapt: false`, the method as published.
 * Checkpoints of that time have no scaler. The methods need know neither: this file holds all that is older.
 */
export const FORMAT = { name: 'classifier', version: 2 };
/** The most values in a row for a backbone. No weight's shape bounds it, and loading runs one such row. */
const MAX_ROW_VALUES = 2 ** 24;

/** What is saved beside the weights. */
export interface Saved {
  method: string;
  options: object;
  hasBackbone: boolean;
  form: InputForm;
  /** Since version 2. */
  adapts?: boolean;
  fits: number;
  state: unknown;
}

/** Throws at the first field or weight that is not what `save` writes. */
function checkRecord({ weights, content }: StoredRecord<Saved>): void {
  const { options, hasBackbone, form, adapts = false, fits } = content;
  checkKeys('options', options, Object.keys(options));
  for (const [name, flag] of Object.entries({ hasBackbone, adapts, 'form.bytes': form.bytes }))
    checkChoice(name, flag, [true, false]);
  checkNumber('fits', fits, { integer: true, min: 0 });
  checkNumber('form.rowShape.length', form.rowShape.length, { min: 1 });
  for (const side of form.rowShape) checkNumber('form.rowShape', side, { integer: true, min: 1 });
  if (hasBackbone)
    checkNumber('The size of form.rowShape', sizeOfShape(form.rowShape), { max: MAX_ROW_VALUES });
  const retyped = Object.keys(weights).find((path) => !(weights[path].data instanceof Float32Array));
  if (retyped !== undefined)
    throw new Error(`Its weight ${describeValue(retyped)} is not stored as float32.`);
}

/** Opens a saved classifier of this method, and checks all that can be checked without building it. */
export function readSaved(bytes: Uint8Array | ArrayBuffer, method: string, backbone: unknown) {
  const { weights, content } = readRecord<Saved>(FORMAT, bytes);
  readOrRefuse(FORMAT, () => checkRecord({ weights, content }));
  if (content.method !== method) {
    throw new UqError(
      'CHECKPOINT_MISMATCH',
      `The file holds a ${describeValue(content.method)} classifier, not a ${describeValue(method)} one. Call load on that method's class.`,
    );
  }
  checkGivenAgain('backbone', content.hasBackbone, backbone);
  return { weights: weights as Weights, content: { adapts: false, ...content } };
}

/** Whether a run is to resume from a checkpoint that scales no columns. It must go on in the form that it began in. */
export function resumesUnscaled(checkpoints: CheckpointOptions | undefined): boolean {
  const checkpoint = readCheckpoint(checkpoints);
  return checkpoint !== undefined && !('scaler.mean' in checkpoint.weights);
}
