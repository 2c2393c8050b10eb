import { describeValue, readVector, UqError, type VectorInput } from '@uq/tensor-utils';
import { checkOnePerRow } from './classes.ts';

/** What may be known of each row beside the model's output. What calibration had, prediction needs too. */
export interface RowContext {
  /** The group of each row, such as its site or language. Coverage then holds within every group. */
  readonly groups?: ArrayLike<string | number | boolean | bigint>;
  /** For covariate shift: each row's density in the new population over that in calibration, up to a constant. */
  readonly weights?: VectorInput;
}

/** Each row's group, as text. */
export function readGroups(groups: RowContext['groups'], rows: number): string[] | undefined {
  if (groups === undefined) return undefined;
  if (!Array.isArray(groups) && !ArrayBuffer.isView(groups)) {
    throw new UqError(
      'INVALID_INPUT',
      `groups is ${describeValue(groups)}. Give an array with each row's group.`,
    );
  }
  checkOnePerRow('groups', groups.length, rows);
  return Array.from(groups as ArrayLike<unknown>, (group, i) => {
    if (['string', 'boolean', 'bigint'].includes(typeof group) || Number.isFinite(group))
      return String(group);
    throw new UqError(
      'INVALID_INPUT',
      `groups row ${i} is ${describeValue(group)}. Give a string or a number.`,
    );
  });
}

/** A copy of each row's weight. */
export function readWeights(weights: RowContext['weights'], rows: number): Float64Array | undefined {
  if (weights === undefined) return undefined;
  const values = Float64Array.from(readVector(weights, 'weights', rows));
  const bad = values.findIndex((weight) => !(weight >= 0 && weight <= 1e290));
  if (bad < 0) return values;
  throw new UqError('INVALID_INPUT', `weights row ${bad} is ${values[bad]}. Give a weight from 0 to 1e290.`);
}
