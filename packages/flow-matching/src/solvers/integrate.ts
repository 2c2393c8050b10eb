import { checkChoice, checkKeys, checkNumber, readVector, UqError, type VectorInput } from '@uq/tensor-utils';
import { integrateAdaptively } from './adaptive.ts';
import { rungeKuttaStep, type Slope } from './runge-kutta.ts';
import { type SolverName, TABLEAUX } from './tableaux.ts';

/** dx/dt at a state and a time, with as many values as the state. */
export type VelocityFunction = (
  state: Float64Array,
  time: number,
) => ArrayLike<number> | Promise<ArrayLike<number>>;

/** How an equation is solved. */
export interface SolverOptions {
  /** Default `'midpoint'`. */
  solver?: SolverName;
  /** The number of equal steps. Default 10. Not for `dopri5`. */
  steps?: number;
  /** For `dopri5`: the absolute and the relative error of a step. Default 1e-5. */
  tolerance?: number;
  /** For `dopri5`: gives up with `NOT_CONVERGED` after so many tries. Default 1000. */
  maxSteps?: number;
  /** Stops between two evaluations, with an `ABORTED` error. */
  signal?: AbortSignal;
}

/** Where an integration ended, and what it cost. */
export interface Solution {
  /** x at the time `to`, flat. */
  state: Float64Array;
  /** The steps that were taken, without those that `dopri5` rejected. */
  steps: number;
  /** Calls of the field. */
  evaluations: number;
}

function checkedSlope(values: ArrayLike<number>, length: number, time: number): Float64Array {
  if (values?.length !== length) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `field returned ${values?.length} values. Return ${length}, as in the state.`,
    );
  }
  const slope = new Float64Array(values);
  for (let i = 0; i < length; i++) {
    if (Number.isFinite(slope[i])) continue;
    throw new UqError(
      'NON_FINITE',
      `field's value ${i} is ${slope[i]} at time ${time}. Take more steps, or repair the field.`,
    );
  }
  return slope;
}

/**
 * Solves dx/dt = field(x, t) in float64, from time `from` (default 0) to `to` (default 1), in either direction.
 *
 * @param start - The state at `from`, flat.
 */
export async function integrate(
  field: VelocityFunction,
  start: VectorInput,
  options: SolverOptions & { from?: number; to?: number } = {},
): Promise<Solution> {
  const solver = checkChoice('solver', options?.solver ?? 'midpoint', Object.keys(TABLEAUX) as SolverName[]);
  const { embedded, ...tableau } = TABLEAUX[solver];
  const ownKeys = embedded ? ['tolerance', 'maxSteps'] : ['steps'];
  checkKeys(`${solver}'s options`, options, ['solver', 'from', 'to', 'signal', ...ownKeys]);
  const [from, to] = [checkNumber('from', options.from ?? 0), checkNumber('to', options.to ?? 1)];
  let state: Float64Array = new Float64Array(readVector(start, 'start'));
  let evaluations = 0;
  const slope: Slope = async (x, time) => {
    if (options.signal?.aborted)
      throw new UqError('ABORTED', `The signal stopped the solver at time ${time}.`);
    evaluations++;
    return checkedSlope(await field(x, time), x.length, time);
  };
  if (embedded) {
    const tolerance = checkNumber('tolerance', options.tolerance ?? 1e-5, { above: 0 });
    const maxSteps = checkNumber('maxSteps', options.maxSteps ?? 1000, { integer: true, min: 1 });
    const end = await integrateAdaptively(
      slope,
      { ...tableau, embedded },
      { state, time: from },
      { to, tolerance, maxSteps },
    );
    return { ...end, evaluations };
  }
  const steps = checkNumber('steps', options.steps ?? 10, { integer: true, min: 1 });
  const size = (to - from) / steps;
  for (let step = 0; step < steps; step++) {
    ({ state } = await rungeKuttaStep(slope, tableau, { state, time: from + step * size }, size));
  }
  return { state, steps, evaluations };
}
