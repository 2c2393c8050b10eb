import { describeValue, UqError } from '../../core/checks/errors.ts';
import type { InputForm } from './input-form.ts';
import type { Backbone } from './types.ts';

/** The format of a saved classifier. */
export const FORMAT = { name: 'classifier', version: 1 };

/** What is saved beside the weights. */
export interface Saved {
  method: string;
  options: object;
  hasBackbone: boolean;
  form: InputForm;
  fits: number;
  state: unknown;
}

/** Throws unless the file is of this method, and a backbone is given exactly if one was saved. */
export function checkSaved(
  { method, hasBackbone }: Saved,
  expected: string,
  backbone: Backbone | undefined,
): void {
  if (method !== expected) {
    throw new UqError(
      'CHECKPOINT_MISMATCH',
      `The file holds a ${describeValue(method)} classifier, not a ${describeValue(expected)} one. Call load on that method's class.`,
    );
  }
  if (hasBackbone === (backbone !== undefined)) return;
  const remedy = hasBackbone
    ? 'with a backbone. Build the same network and give it: load(bytes, { backbone }).'
    : 'without a backbone. Leave that option out.';
  throw new UqError('CHECKPOINT_MISMATCH', `The classifier was saved ${remedy}`);
}
