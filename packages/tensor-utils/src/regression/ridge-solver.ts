import { dot } from '../core/linear-algebra/dot.ts';

/** A function's value and gradient at a point. */
export interface Evaluation {
  value: number;
  gradient: Float64Array;
}

/** A smooth convex function. */
export interface Objective {
  evaluate(point: Float64Array): Evaluation;
  /** The vector times a rough inverse of the Hessian, penalty included, at a point where the function has this value. */
  precondition(vector: Float64Array, value: number, penalty: number): Float64Array;
}

/** A step, and the change that it made in the gradient of the objective without its penalty. */
interface Pair {
  step: Float64Array;
  change: Float64Array;
}

/** Where a solve ended. A solve for a nearby penalty or a like objective takes few iterations from there. */
export interface Solution {
  point: Float64Array;
  /** What the last steps showed of the curvature. */
  pairs: readonly Pair[];
  /** The objective's evaluation at `point`, which the next solve of the same one need not repeat. */
  reached?: Evaluation & { objective: Objective };
}

const MEMORY = 5;
const MAX_ITERATIONS = 200;
/** What the next step promises is trusted only after a step that gained at most this many tolerances. */
const LAST_GAIN = 3;
const MAX_BACKTRACKS = 12;

/** a + factor · b. */
function plus(a: Float64Array, factor: number, b: Float64Array, into: Float64Array = a.slice()) {
  for (let i = 0; i < a.length; i++) into[i] = a[i] + factor * b[i];
  return into;
}

/**
 * Minimises objective(w) + penalty · ‖w‖² / 2 by L-BFGS (Nocedal and Wright, Algorithm 7.5). It stops once the next
 * step would lower that by less than the share `tolerance` of it, and awaits `between` before each evaluation.
 */
export async function solveRidge(
  objective: Objective,
  start: Solution,
  { penalty, tolerance = 1e-3, between }: { penalty: number; tolerance?: number; between(): Promise<void> },
): Promise<Solution> {
  const visit = async (point: Float64Array, known?: Evaluation) => {
    await between();
    const { value, gradient } = known ?? objective.evaluate(point);
    return { point, value, gradient, total: value + (penalty * dot(point, point)) / 2 };
  };
  let here = await visit(start.point, start.reached?.objective === objective ? start.reached : undefined);
  let pairs = start.pairs.map((pair) => withPenalty(pair, penalty));
  for (let iteration = 0, gain = Infinity; iteration < MAX_ITERATIONS; iteration++) {
    const gradient = plus(here.gradient, penalty, here.point);
    const ascent = timesInverseHessian(gradient, pairs, (v) =>
      objective.precondition(v, here.value, penalty),
    );
    const slope = dot(gradient, ascent);
    if (Math.max(slope / 2, gain / LAST_GAIN) < tolerance * here.total) break;
    let next = here;
    for (let tries = 0, length = 1; slope > 0 && next === here && tries < MAX_BACKTRACKS; tries++) {
      const tried = await visit(plus(here.point, -length, ascent));
      if (tried.total <= here.total - 1e-4 * length * slope) next = tried;
      length /= 4;
    }
    if (next === here) break;
    const pair = { step: plus(next.point, -1, here.point), change: plus(next.gradient, -1, here.gradient) };
    // Rounding can make a convex function look concave along a tiny step.
    if (dot(pair.step, pair.change) > 0) pairs = [...pairs, withPenalty(pair, penalty)].slice(-MEMORY);
    gain = here.total - next.total;
    here = next;
  }
  return { point: here.point, pairs, reached: { ...here, objective } };
}

function withPenalty({ step, change }: Pair, penalty: number) {
  const total = plus(change, penalty, step);
  return { step, change, total, curvature: dot(step, total) };
}

/** The two-loop recursion. */
function timesInverseHessian(
  gradient: Float64Array,
  pairs: ReturnType<typeof withPenalty>[],
  precondition: (vector: Float64Array) => Float64Array,
): Float64Array {
  const rest = gradient.slice();
  const shares: number[] = [];
  for (let i = pairs.length - 1; i >= 0; i--) {
    shares[i] = dot(pairs[i].step, rest) / pairs[i].curvature;
    plus(rest, -shares[i], pairs[i].total, rest);
  }
  const [result, last] = [precondition(rest), pairs.at(-1)];
  if (last) plus(result, last.curvature / dot(last.total, precondition(last.total)) - 1, result, result);
  for (const [i, { step, total, curvature }] of pairs.entries())
    plus(result, shares[i] - dot(total, result) / curvature, step, result);
  return result;
}
