import { integrate } from '@uq/flow-matching';
import { describe, expect, it } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';

// x' = −2t·x² has the integral 1 / (1 + t²), and y' = y·cos t has exp(sin t).
const field = ([x, y], t) => [-2 * t * x * x, y * Math.cos(t)];
const exact = (t) => [1 / (1 + t * t), Math.exp(Math.sin(t))];
const start = Object.freeze(exact(0));
const error = ({ state }) => Math.hypot(...exact(1).map((value, i) => value - state[i]));

describe('integrate', () => {
  it.each([
    ['euler', 1],
    ['midpoint', 2],
    ['rk4', 4],
  ] as const)('%s converges at order %i', async (solver, order) => {
    const [coarse, fine] = await Promise.all(
      [64, 128].map((steps) => integrate(field, start, { solver, steps })),
    );
    expect(Math.log2(error(coarse) / error(fine))).toBeCloseTo(order, 1);
    expect(fine.evaluations).toBe(128 * order);
  });

  it('dopri5 meets its tolerance, with the steps of a fifth-order method', async () => {
    const [loose, tight] = await Promise.all(
      [1e-9, 1e-14].map((tolerance) => integrate(field, start, { solver: 'dopri5', tolerance })),
    );
    expect(error(loose)).toBeLessThan(1e-8);
    expect(error(tight)).toBeLessThan(1e-13);
    expectClose(Math.log(error(loose) / error(tight)) / Math.log(tight.steps / loose.steps), 5, 0.1);
  });

  it.each(['rk4', 'dopri5'] as const)('%s runs backwards, and over no time', async (solver) => {
    expectClose((await integrate(field, exact(1), { solver, from: 1, to: 0 })).state, start, 1e-4);
    expectClose((await integrate(field, start, { solver, to: 0 })).state, start);
  });

  it('says what went wrong', async () => {
    await expect(integrate(() => [NaN], [0])).rejects.toThrow(uqError('NON_FINITE', /time 0/));
    await expect(integrate(() => [1], start)).rejects.toThrow(uqError('SHAPE_MISMATCH', /Return 2/));
    await expect(integrate(field, start, { tolerance: 1 })).rejects.toThrow(
      uqError('INVALID_OPTION', /tolerance/),
    );
    await expect(integrate(field, start, { signal: AbortSignal.abort() })).rejects.toThrow(
      uqError('ABORTED', /signal/),
    );
    await expect(integrate(([x]) => [-1e7 * x], [1], { solver: 'dopri5' })).rejects.toThrow(
      uqError('NOT_CONVERGED', /maxSteps/),
    );
  });
});
