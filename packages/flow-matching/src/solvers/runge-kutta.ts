import type { Tableau } from './tableaux.ts';

/** A checked field: a fresh, finite slope for each state and time. */
export type Slope = (state: Float64Array, time: number) => Promise<Float64Array>;

/** A state at a time, with its slope if that is known already. */
export interface Point {
  state: Float64Array;
  time: number;
  slope?: Float64Array;
}

/** state + size · Σ weights · slopes. */
export function advance(
  state: Float64Array,
  size: number,
  weights: number[],
  slopes: Float64Array[],
): Float64Array {
  const result = state.slice();
  for (const [k, weight] of weights.entries()) {
    const [gain, slope] = [size * weight, slopes[k]];
    if (gain !== 0) for (let i = 0; i < result.length; i++) result[i] += gain * slope[i];
  }
  return result;
}

/** One step's result, and the slopes of its stages. */
export async function rungeKuttaStep(
  field: Slope,
  tableau: Tableau,
  { state, time, slope }: Point,
  size: number,
): Promise<{ state: Float64Array; slopes: Float64Array[] }> {
  const slopes = slope ? [slope] : [];
  for (const weights of tableau.stages.slice(slopes.length)) {
    const share = weights.reduce((sum, weight) => sum + weight, 0);
    slopes.push(await field(advance(state, size, weights, slopes), time + share * size));
  }
  return { state: advance(state, size, tableau.weights, slopes), slopes };
}
