import { UqError } from '../../core/checks/errors.ts';
import { checkFiniteRow, checkLogitRow } from '../../core/checks/row-checks.ts';
import { readFiniteMatrix } from '../../core/input/finite-matrix.ts';
import { type Matrix, type MatrixInput, readMatrix } from '../../core/input/matrix.ts';
import type { DetectorData, NetworkOutputs } from './types.ts';

/** Few enough rows for their products to stay in the cache. */
const BLOCK_ROWS = 128;

/** A member of the data that the method cannot do without. */
export function required<Key extends keyof DetectorData>(
  data: DetectorData,
  key: Key,
): NonNullable<DetectorData[Key]> {
  const value = data?.[key];
  if (value !== undefined && value !== null) return value;
  throw new UqError('INVALID_INPUT', `This method needs ${key}. Give an object that has it: { ${key} }.`);
}

/** The features to fit on: at least one row and one column, all finite. */
export function fittingFeatures(data: DetectorData): Matrix {
  const features = readFiniteMatrix(required(data, 'features'), 'features');
  if (features.columns > 0) return features;
  throw new UqError('SHAPE_MISMATCH', 'features has empty rows. Give each row its values.');
}

/** Scores the features a block of rows at a time. Each row is a checked float64 copy, which `score` may change. */
export function scoreFeatures(
  outputs: NetworkOutputs,
  width: number,
  score: (block: Float64Array[]) => Iterable<number>,
): number[] {
  const { rows, columns, row } = readMatrix(required(outputs, 'features'), 'features');
  if (rows > 0 && columns !== width) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `features has ${columns} columns, but the detector was fitted on ${width}. Give features of the same layer.`,
    );
  }
  const scores: number[] = [];
  for (let start = 0; start < rows; start += BLOCK_ROWS) {
    const block = Array.from(
      { length: Math.min(BLOCK_ROWS, rows - start) },
      (_, i) => new Float64Array(row(start + i)),
    );
    for (const [i, values] of block.entries()) checkFiniteRow(values, start + i, 'features');
    scores.push(...score(block));
  }
  return scores;
}

/** Scores each checked row of logits. */
export function scoreLogits(
  logits: MatrixInput,
  score: (row: ArrayLike<number>, index: number) => number,
): number[] {
  const { rows, row } = readMatrix(logits, 'logits');
  return Array.from({ length: rows }, (_, i) => {
    checkLogitRow(row(i), i, 'logits');
    return score(row(i), i);
  });
}
