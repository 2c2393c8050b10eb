import { checkKeys, checkNumber } from '@uq/tensor-utils';

/** The weights in xₜ = source · x₀ + target · x₁ at one time, and their derivatives by time. */
export interface PathWeights {
  /** The weight of x₀: 1 at time 0. */
  source: number;
  /** The weight of x₁: 1 at time 1. */
  target: number;
  /** d source / dt. */
  sourceRate: number;
  /** d target / dt. */
  targetRate: number;
}

/** A way from a source point at time 0 to a target point at time 1. */
export type ProbabilityPath = (time: number) => PathWeights;

/**
 * xₜ = (1 − (1 − σ) t) x₀ + t x₁ (Lipman et al., 2023). With σ = 0 it is EReLiFM's Eq. 6.
 *
 * @param options - `finalNoise` is σ, the share of the source that is left at time 1. Default 0.
 */
export function linearPath(options: { finalNoise?: number } = {}): ProbabilityPath {
  checkKeys('linearPath options', options, ['finalNoise']);
  const sourceRate = checkNumber('finalNoise', options.finalNoise ?? 0, { min: 0, below: 1 }) - 1;
  return (time) => ({ source: 1 + sourceRate * time, target: time, sourceRate, targetRate: 1 });
}

/** xₜ = cos(πt/2) x₀ + sin(πt/2) x₁, which keeps a unit variance (Albergo and Vanden-Eijnden, 2023). */
export function cosinePath(): ProbabilityPath {
  const turn = Math.PI / 2;
  return (time) => {
    const [source, target] = [Math.cos(turn * time), Math.sin(turn * time)];
    return { source, target, sourceRate: -turn * target, targetRate: turn * source };
  };
}
