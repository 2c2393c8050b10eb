import { createRandom, squaredDistance } from '@uq/tensor-utils';

const STEPS = 400;
/** For these first steps the attraction is exaggerated, so that clusters form before they settle. */
const EARLY_STEPS = 100;

/** A Gaussian over the other rows, whose width is found by bisection to give the perplexity. */
function neighbourShares(distances: Float64Array, self: number, perplexity: number): Float64Array {
  const nearest = Math.min(...distances.filter((_, j) => j !== self));
  const shares = new Float64Array(distances.length);
  let [low, high, total] = [-40, 40, 1];
  for (let round = 0; round < 20; round++) {
    const precision = Math.exp((low + high) / 2);
    let energy = 0;
    total = 0;
    for (let j = 0; j < shares.length; j++) {
      const cost = precision * (distances[j] - nearest);
      shares[j] = j === self ? 0 : Math.exp(-cost);
      total += shares[j];
      energy += cost * shares[j];
    }
    if (Math.log(total) + energy / total > Math.log(perplexity)) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return shares.map((share) => share / total);
}

/** The gradient of KL(P ‖ Q) by the points, which are x, y, x, y, … */
function gradientAt(
  points: Float64Array,
  shares: readonly Float64Array[],
  exaggeration: number,
): Float64Array {
  const count = shares.length;
  const [pull, push] = [new Float64Array(2 * count), new Float64Array(2 * count)];
  let total = 0;
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < i; j++) {
      const dx = points[2 * i] - points[2 * j];
      const dy = points[2 * i + 1] - points[2 * j + 1];
      const kernel = 1 / (1 + dx * dx + dy * dy);
      total += 2 * kernel;
      addOpposed(pull, i, j, (shares[i][j] + shares[j][i]) * kernel, dx, dy);
      addOpposed(push, i, j, kernel * kernel, dx, dy);
    }
  }
  return pull.map((value, k) => 4 * ((exaggeration * value) / (2 * count) - push[k] / total));
}

function addOpposed(forces: Float64Array, i: number, j: number, size: number, dx: number, dy: number): void {
  forces[2 * i] += size * dx;
  forces[2 * i + 1] += size * dy;
  forces[2 * j] -= size * dx;
  forces[2 * j + 1] -= size * dy;
}

/** Exact t-SNE (van der Maaten and Hinton, 2008) to the plane. Its cost is quadratic: give it about 1,000 rows at most. */
export function tsne(rows: readonly ArrayLike<number>[], seed: number): [x: number, y: number][] {
  const perplexity = Math.min(30, rows.length / 4);
  const distancesFrom = (row: ArrayLike<number>) =>
    Float64Array.from(rows, (other) => squaredDistance(row, other));
  const shares = rows.map((row, i) => neighbourShares(distancesFrom(row), i, perplexity));
  const random = createRandom(seed);
  const points = Float64Array.from({ length: 2 * rows.length }, () => 1e-2 * random.normal());
  const velocity = new Float64Array(points.length);
  for (let step = 0; step < STEPS; step++) {
    const [exaggeration, momentum] = step < EARLY_STEPS ? [12, 0.5] : [1, 0.8];
    const gradient = gradientAt(points, shares, exaggeration);
    for (let k = 0; k < points.length; k++) {
      velocity[k] = momentum * velocity[k] - (rows.length / (4 * exaggeration)) * gradient[k];
      points[k] += velocity[k];
    }
  }
  return rows.map((_, i) => [points[2 * i], points[2 * i + 1]]);
}
