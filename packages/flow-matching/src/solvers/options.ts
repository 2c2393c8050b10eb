import { checkChoice, checkKeys, checkNumber } from '@uq/tensor-utils';
import { type SolverName, TABLEAUX } from './tableaux.ts';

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

/**
 * Checks a solver's options, and fills in their defaults. One that the chosen solver does not have is an error.
 *
 * @param otherKeys - What else `options` may hold.
 */
export function readSolverOptions(options: SolverOptions, otherKeys: readonly string[]) {
  const solver = checkChoice('solver', options?.solver ?? 'midpoint', Object.keys(TABLEAUX) as SolverName[]);
  const ownKeys = TABLEAUX[solver].embedded ? ['tolerance', 'maxSteps'] : ['steps'];
  checkKeys(`${solver}'s options`, options, ['solver', ...otherKeys, 'signal', ...ownKeys]);
  return {
    ...TABLEAUX[solver],
    steps: checkNumber('steps', options.steps ?? 10, { integer: true, min: 1 }),
    tolerance: checkNumber('tolerance', options.tolerance ?? 1e-5, { above: 0 }),
    maxSteps: checkNumber('maxSteps', options.maxSteps ?? 1000, { integer: true, min: 1 }),
  };
}
