import { aborted, checkNumber, readVector, UqError, type VectorInput } from '@uq/tensor-utils';
import { integrateAdaptively } from './adaptive.ts';
import { readStepping, type SolverOptions } from './options.ts';
import { rungeKuttaStep, type Slope } from './runge-kutta.ts';

/** dx/dt at a state and a time, with as many values as the state. */
export type VelocityFunction = (
  state: Float64Array,
  time: number,
) => ArrayLike<number> | Promise<ArrayLike<number>>;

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
  const stepping = readStepping(options, ['from', 'to']);
  const [from, to] = [checkNumber('from', options.from ?? 0), checkNumber('to', options.to ?? 1)];
  let state: Float64Array = new Float64Array(readVector(start, 'start'));
  let evaluations = 0;
  const slope: Slope = async (x, time) => {
    if (options.signal?.aborted) throw aborted(options.signal, `the solver at time ${time}`);
    evaluations++;
    return checkedSlope(await field(x, time), x.length, time);
  };
  if ('tolerance' in stepping) {
    const end = await integrateAdaptively(slope, { state, time: from }, to, stepping);
    return { ...end, evaluations };
  }
  const { tableau, steps } = stepping;
  const size = (to - from) / steps;
  for (let step = 0; step < steps; step++) {
    ({ state } = await rungeKuttaStep(slope, tableau, { state, time: from + step * size }, size));
  }
  return { state, steps, evaluations };
}
