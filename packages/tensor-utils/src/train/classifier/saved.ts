import { describeValue, UqError } from '../../core/checks/errors.ts';
import { sizeOfShape } from '../../core/input/size-of-shape.ts';
import { readRecord } from '../../nn/storage/record.ts';
import type { Weights } from '../../nn/storage/weights.ts';
import type { InputForm } from './input-form.ts';
import type { Backbone } from './types.ts';

/** The format of a saved classifier. */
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

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
const isCount = (value: unknown, least: number): boolean =>
  Number.isSafeInteger(value) && (value as number) >= least;

/** The first field that is not what `save` writes. */
function damagedField(content: Saved): string | undefined {
  if (!isObject(content)) return 'content';
  const { method, options, hasBackbone, form, adapts, fits } = content;
  const shape = form?.rowShape;
  const sound = {
    method: typeof method === 'string',
    options: isObject(options),
    hasBackbone: typeof hasBackbone === 'boolean',
    adapts: adapts === undefined || typeof adapts === 'boolean',
    fits: isCount(fits, 0),
    form:
      Array.isArray(shape) &&
      shape.length > 0 &&
      shape.every((side) => isCount(side, 1)) &&
      typeof form.bytes === 'boolean' &&
      (!hasBackbone || sizeOfShape(shape) <= MAX_ROW_VALUES),
  };
  return Object.entries(sound).find(([, holds]) => !holds)?.[0];
}

/** Opens a saved classifier of this method, and checks all that can be checked without building it. */
export function readSaved(
  bytes: Uint8Array | ArrayBuffer,
  method: string,
  backbone: Backbone | undefined,
): { weights: Weights; content: Saved } {
  const { weights, content } = readRecord<Saved>(FORMAT, bytes);
  const field = damagedField(content);
  if (field) throw new UqError('INVALID_FILE', `The classifier's ${field} is damaged. Use another copy.`);
  for (const [path, { data }] of Object.entries(weights)) {
    if (data instanceof Float32Array) continue;
    throw new UqError(
      'INVALID_FILE',
      `The classifier's weight ${describeValue(path)} is stored as ${data.constructor.name}, not as float32. Use another copy.`,
    );
  }
  checkSaved(content, method, backbone);
  return { weights: weights as Weights, content };
}

/** Throws unless the file is of this method, and a backbone is given exactly if one was saved. */
function checkSaved({ method, hasBackbone }: Saved, expected: string, backbone: Backbone | undefined): void {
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
