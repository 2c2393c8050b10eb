import { UqError } from '@uq/tensor-utils';
import type { Stepping } from './options.ts';
import { advance, type Point, rungeKuttaStep, type Slope } from './runge-kutta.ts';

/** The root mean square of the difference, in units of tolerance · (1 + |value|). */
function scaledError(fine: Float64Array, coarse: Float64Array, tolerance: number): number {
  let sum = 0;
  for (let i = 0; i < fine.length; i++) sum += ((fine[i] - coarse[i]) / (1 + Math.abs(fine[i]))) ** 2;
  return Math.sqrt(sum / Math.max(1, fine.length)) / tolerance;
}

/** Steps to `to` with a fifth-order pair, and repeats with a smaller size any step whose error is too large. */
export async function integrateAdaptively(
  field: Slope,
  start: Point,
  to: number,
  { tableau, tolerance, maxSteps }: Extract<Stepping, { tolerance: number }>,
): Promise<{ state: Float64Array; steps: number }> {
  let point = start;
  let size = (to - start.time) / 10;
  let steps = 0;
  for (let tries = 0; point.time !== to; tries++) {
    if (tries === maxSteps) {
      throw new UqError(
        'NOT_CONVERGED',
        `The solver reached only time ${point.time} in ${maxSteps} steps. Raise tolerance or maxSteps.`,
      );
    }
    const last = Math.abs(size) >= Math.abs(to - point.time);
    if (last) size = to - point.time;
    const { state, slopes } = await rungeKuttaStep(field, tableau, point, size);
    const error = scaledError(state, advance(point.state, size, tableau.embedded, slopes), tolerance);
    if (error <= 1) {
      point = { state, time: last ? to : point.time + size, slope: slopes.at(-1) };
      steps++;
    } else point = { ...point, slope: slopes[0] };
    size *= Math.min(5, Math.max(0.2, 0.9 * error ** -0.2));
  }
  return { state: point.state, steps };
}
