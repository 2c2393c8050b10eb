import { argmax } from '../arrays/argmax.ts';
import { checkNumber } from '../checks/options.ts';
import { checkFiniteRow } from '../checks/row-checks.ts';
import type { Matrix } from '../input/matrix.ts';
import { squaredDistance } from '../linear-algebra/squared-distance.ts';
import type { Random } from '../sampling/random.ts';
import { weightedMean } from './moments.ts';

const MAX_ROUNDS = 30;

/** k-means++: each new centre is a row drawn in proportion to its squared distance from the nearest centre. */
function spreadCentres(rows: ArrayLike<number>[], count: number, random: Random): ArrayLike<number>[] {
  const centres = [rows[random.integer(rows.length)]];
  while (centres.length < count) {
    const gaps = rows.map((row) => Math.min(...centres.map((centre) => squaredDistance(row, centre))));
    if (!gaps.some(Boolean)) break;
    // The largest of weight / Exp(1) falls on each row in proportion to its weight.
    centres.push(rows[argmax(gaps.map((gap) => gap / -Math.log(random.uniform())))]);
  }
  return centres;
}

/** Each row's cluster, from 0 to `count - 1`, by Lloyd's algorithm. With too few distinct rows, some stay empty. */
export function kMeans(points: Matrix, count: number, random: Random): number[] {
  checkNumber('count', count, { integer: true, min: 1 });
  const rows = Array.from({ length: points.rows }, (_, i) => points.row(i));
  if (rows.length === 0) return [];
  for (const [i, row] of rows.entries()) checkFiniteRow(row, i, 'points');
  let centres = spreadCentres(rows, count, random);
  let clusters: number[] = [];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = rows.map((row) => argmax(centres.map((centre) => -squaredDistance(row, centre))));
    if (next.every((cluster, i) => cluster === clusters[i])) break;
    clusters = next;
    centres = centres.map((centre, c) => {
      const size = next.filter((cluster) => cluster === c).length;
      return size === 0 ? centre : weightedMean(points, (i) => (next[i] === c ? 1 / size : 0));
    });
  }
  return clusters;
}
