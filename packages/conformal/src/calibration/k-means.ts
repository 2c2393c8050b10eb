import type { Random } from '@uq/tensor-utils';

const RESTARTS = 5;
const MAX_STEPS = 50;

type Point = readonly number[];

function squaredDistance(a: Point, b: Point): number {
  let sum = 0;
  for (let d = 0; d < a.length; d++) sum += (a[d] - b[d]) ** 2;
  return sum;
}

function nearest(point: Point, centres: readonly Point[]): number {
  const distances = centres.map((centre) => squaredDistance(point, centre));
  return distances.reduce((best, distance, c) => (distance < distances[best] ? c : best), 0);
}

/** Moves each centre to the weighted mean of its points. One that has none stays. */
function recentre(
  points: readonly Point[],
  weights: Point,
  assigned: Point,
  centres: readonly Point[],
): Point[] {
  const sums = centres.map((centre) => centre.map(() => 0));
  const totals = centres.map(() => 0);
  for (const [i, c] of assigned.entries()) {
    totals[c] += weights[i];
    for (const [d, value] of points[i].entries()) sums[c][d] += weights[i] * value;
  }
  return sums.map((sum, c) => (totals[c] > 0 ? sum.map((value) => value / totals[c]) : centres[c]));
}

/** The cluster of each weighted point, from the best of a few runs of Lloyd's algorithm. */
export function kMeans(points: readonly Point[], weights: Point, clusters: number, random: Random): number[] {
  let best = { assigned: [] as number[], cost: Infinity };
  for (let run = 0; run < RESTARTS; run++) {
    let centres = Array.from(random.permutation(points.length).slice(0, clusters), (i) => points[i]);
    let assigned: number[] = [];
    for (let step = 0; step < MAX_STEPS; step++) {
      const before = assigned;
      assigned = points.map((point) => nearest(point, centres));
      if (assigned.every((c, i) => c === before[i])) break;
      centres = recentre(points, weights, assigned, centres);
    }
    const cost = assigned.reduce((sum, c, i) => sum + weights[i] * squaredDistance(points[i], centres[c]), 0);
    if (cost < best.cost) best = { assigned, cost };
  }
  return best.assigned;
}
