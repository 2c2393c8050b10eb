import type { Random } from '../../core/sampling/random.ts';

/** A parameter's first values: one constant, or a function that draws each value. */
export type Initializer = number | ((random: Random) => number);

/** Uniform in ±`bound`. */
export function uniformInitializer(bound: number): Initializer {
  return (random) => (2 * random.uniform() - 1) * bound;
}

/** Normal with mean 0. */
export function normalInitializer(deviation: number): Initializer {
  return (random) => random.normal() * deviation;
}
