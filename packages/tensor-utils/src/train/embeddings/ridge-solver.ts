import { dot } from '../../core/linear-algebra/dot.ts';

/** A smooth convex function's value and gradient at a point. */
type Objective = (point: Float64Array) => Promise<{ value: number; gradient: Float64Array }>;

/** A step, and the change that it made in the gradient of the objective without its penalty. */
interface Pair {
  step: Float64Array;
  change: Float64Array;
}

const MEMORY = 8;
const MAX_ITERATIONS = 200;
/** Progress is judged over so many iterations, since single ones often stall. */
const WINDOW = 3;
const MAX_BACKTRACKS = 12;

/** a + factor · b. */
function plus(a: Float64Array, factor: number, b: Float64Array, into = new Float64Array(a.length)) {
  for (let i = 0; i < a.length; i++) into[i] = a[i] + factor * b[i];
  return into;
}

/**
 * Minimises objective(w) + penalty · ‖w‖² / 2 by L-BFGS (Nocedal and Wright, Algorithm 7.5). It keeps its point and
 * what it learned of the curvature, so a solve for a nearby penalty or a like objective takes few iterations.
 */
export class RidgeSolver {
  /** @param point - The start, and after `solve` the solution. */
  constructor(
    public point: Float64Array,
    private pairs: readonly Pair[] = [],
  ) {}

  /** A solver that goes on from here, whatever this one does next. */
  fork(): RidgeSolver {
    return new RidgeSolver(this.point, this.pairs);
  }

  /** @param tolerance - It stops once an iteration lowers the sum by less than this share of it. */
  async solve(objective: Objective, penalty: number, tolerance: number): Promise<void> {
    const visit = async (point: Float64Array) => {
      const { value, gradient } = await objective(point);
      return { point, gradient, total: value + (penalty * dot(point, point)) / 2 };
    };
    let here = await visit(this.point);
    let pairs = this.pairs.map((pair) => withPenalty(pair, penalty));
    const totals = [here.total];
    while (totals.length <= MAX_ITERATIONS) {
      const gradient = plus(here.gradient, penalty, here.point);
      const ascent = timesInverseHessian(gradient, pairs);
      const slope = dot(gradient, ascent);
      let next = here;
      for (let tries = 0, length = 1; slope > 0 && next === here && tries < MAX_BACKTRACKS; tries++) {
        const tried = await visit(plus(here.point, -length, ascent));
        if (tried.total <= here.total - 1e-4 * length * slope) next = tried;
        length /= 4;
      }
      if (next === here) break;
      const pair = { step: plus(next.point, -1, here.point), change: plus(next.gradient, -1, here.gradient) };
      // Rounding can make a convex function look concave along a tiny step.
      if (dot(pair.step, pair.change) > 0) {
        this.pairs = [...this.pairs, pair].slice(-MEMORY);
        pairs = [...pairs, withPenalty(pair, penalty)].slice(-MEMORY);
      }
      here = next;
      totals.push(here.total);
      if ((totals.at(-1 - WINDOW) ?? Infinity) - here.total < WINDOW * tolerance * here.total) break;
    }
    this.point = here.point;
  }
}

function withPenalty({ step, change }: Pair, penalty: number): Pair & { curvature: number } {
  const total = plus(change, penalty, step);
  return { step, change: total, curvature: dot(step, total) };
}

/** The two-loop recursion. */
function timesInverseHessian(gradient: Float64Array, pairs: ReturnType<typeof withPenalty>[]): Float64Array {
  const result = gradient.slice();
  const shares: number[] = [];
  for (let i = pairs.length - 1; i >= 0; i--) {
    shares[i] = dot(pairs[i].step, result) / pairs[i].curvature;
    plus(result, -shares[i], pairs[i].change, result);
  }
  const last = pairs.at(-1);
  if (last) plus(result, last.curvature / dot(last.change, last.change) - 1, result, result);
  for (const [i, { step, change, curvature }] of pairs.entries())
    plus(result, shares[i] - dot(change, result) / curvature, step, result);
  return result;
}
