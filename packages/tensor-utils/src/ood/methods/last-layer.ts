import { UqError } from '../../core/checks/errors.ts';
import { checkKeys } from '../../core/checks/options.ts';
import { checkFiniteRow } from '../../core/checks/row-checks.ts';
import { readFiniteMatrix } from '../../core/input/finite-matrix.ts';
import { type Matrix, readMatrix } from '../../core/input/matrix.ts';
import { readVector } from '../../core/input/vector.ts';
import { dotProducts } from '../../core/linear-algebra/dot-products.ts';
import { transpose } from '../../core/linear-algebra/transpose.ts';
import type { Fitted, Table } from '../base/method.ts';
import { required } from '../base/read-outputs.ts';
import type { DetectorData } from '../base/types.ts';

/** The last layer as two tables: `[classes, width]` and `[1, classes]`. */
export type LayerTables = { weights: Table; bias: Table };

/** The logits of each row of features. */
export function applyLayer({ weights, bias: [bias] }: LayerTables, features: Table): Float64Array[] {
  return dotProducts(features, weights).map((row) => row.map((value, k) => value + bias[k]));
}

/** Catches a square matrix given the wrong way round, a forgotten bias, and features of another layer. */
function checkReproduces(layer: LayerTables, features: ArrayLike<number>, given: ArrayLike<number>): void {
  const [logits] = applyLayer(layer, [Float64Array.from(features)]);
  const slack = 0.05 * logits.reduce((largest, value) => Math.max(largest, Math.abs(value)), 1);
  const agrees = (value: number, k: number): boolean =>
    given[k] === -Infinity || Math.abs(value - given[k]) <= slack;
  if (given.length === logits.length && logits.every(agrees)) return;
  throw new UqError(
    'INVALID_INPUT',
    'lastLayer does not turn row 0 of features into row 0 of logits. Give its bias, its weights as [width, classes], and the features that it takes.',
  );
}

/** Checks `data.lastLayer` against the features, and against the logits if there are any. */
export function readLastLayer(data: DetectorData, features: Matrix): LayerTables {
  const given = required(data, 'lastLayer');
  checkKeys('lastLayer', given, ['weights', 'bias']);
  const { rows, columns, row } = readFiniteMatrix(given.weights, 'lastLayer.weights');
  if (columns === 0 || (rows !== features.columns && columns !== features.columns)) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `lastLayer.weights is ${rows} × ${columns}, but features has ${features.columns} columns. Give [width, classes].`,
    );
  }
  const copy = Array.from({ length: rows }, (_, i) => Float64Array.from(row(i)));
  const weights = rows === features.columns ? transpose(copy) : copy;
  const bias = readVector(given.bias ?? new Float64Array(weights.length), 'lastLayer.bias', weights.length);
  checkFiniteRow(bias, 0, 'lastLayer.bias');
  const layer = { weights, bias: [Float64Array.from(bias)] };
  const logits = data.logits && readMatrix(data.logits, 'logits');
  if (logits?.rows) checkReproduces(layer, features.row(0), logits.row(0));
  return layer;
}

/** The last layer of a fitted detector. */
export function lastLayerOf(fitted: Fitted): LayerTables {
  const weights = fitted.table('weights');
  return { weights, bias: fitted.table('bias', { rows: 1, columns: weights.length }) };
}
