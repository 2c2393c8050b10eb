import { dot } from './dot.ts';

/**
 * A copy of the row, scaled to length 1. A row of zeros stays zeros.
 *
 * @internal
 */
export function unitVector(row: ArrayLike<number>): Float64Array {
  const unit = new Float64Array(row);
  const length = Math.sqrt(dot(unit, unit)) || 1;
  for (let k = 0; k < unit.length; k++) unit[k] /= length;
  return unit;
}
