import { cholesky, dot, invertFactor } from '@uq/tensor-utils';
import type { CandidateClasses } from './candidate-classes.ts';
import { Transitions } from './transitions.ts';

const MAX_ITERATIONS = 20;
/** Fitting ends when the mean log-likelihood of a label moves by less. */
const TOLERANCE = 2e-4;
/** The precision of a Gaussian prior on the weights. It keeps them finite where the classes are separable. */
const WEIGHT_DECAY = 0.01;
/**
 * The prior also grows as this power of the weights' sum. A few wrong labels among well parted classes fit a blurred
 * classifier with no noise about as well as a sharp one with some, and this decides for the sharp one.
 */
const SHARPNESS = 2;
const STEP_SIZES = [1, 0.3, 0.1];

const sumOf = (weights: Float64Array): number => weights.reduce((sum, weight) => sum + weight, 1e-3);

/** A noise model's probabilities for each entry of `list`. A row's entries sum to 1. */
interface Estimate {
  list: CandidateClasses;
  /** The probability that the entry's class is the true one, before the row's label is seen. */
  prior: Float64Array;
  /** The same, given the label. */
  posterior: Float64Array;
  /** Of the given labels. */
  logLikelihood: number;
  /** That, plus the logarithm of the weights' prior: what fitting raises. */
  objective: number;
}

/** A fitted noise model. */
export interface NoiseModelFit extends Estimate {
  /** Whether its rates come from the labels. Otherwise they are assumed. */
  identified: boolean;
}

/** The fit that gives the rates of noise, and the one that judges rows best. A refit that heeds doubts overstates the rates. */
export interface Fits {
  first: NoiseModelFit;
  best: NoiseModelFit;
}

/** The E step. */
function expectation(
  list: CandidateClasses,
  transitions: Transitions,
  weights: Float64Array,
  biases: Float64Array,
): Estimate {
  const { size, candidates, baseLogits, offsets } = list;
  const { likelihoods } = transitions;
  const prior = new Float64Array(candidates.length);
  const posterior = new Float64Array(candidates.length);
  for (let start = 0; start < prior.length; start += size) {
    for (let i = 0; i < size; i++) prior[start + i] = biases[candidates[start + i]] + offsets[i];
  }
  for (const [s, logits] of baseLogits.entries()) {
    const weight = weights[s];
    for (let e = 0; e < prior.length; e++) prior[e] += weight * logits[e];
  }
  let logLikelihood = 0;
  for (let start = 0; start < prior.length; start += size) {
    let top = -Infinity;
    let total = 0;
    let joint = 0;
    for (let e = start; e < start + size; e++) top = Math.max(top, prior[e]);
    for (let e = start; e < start + size; e++) {
      prior[e] = Math.exp(prior[e] - top);
      total += prior[e];
      joint += prior[e] * likelihoods[e];
    }
    for (let e = start; e < start + size; e++) {
      posterior[e] = (prior[e] * likelihoods[e]) / joint;
      prior[e] /= total;
    }
    logLikelihood += Math.log(joint / total);
  }
  const objective =
    logLikelihood + SHARPNESS * Math.log(sumOf(weights)) - (WEIGHT_DECAY * dot(weights, weights)) / 2;
  return { list, prior, posterior, logLikelihood, objective };
}

/** Newton's step for the weights, with the rows' squared gradients as curvature. A weight stays at 0 unless it gains. */
function weightStep({ list, prior, posterior }: Estimate, weights: Float64Array): Float64Array {
  const { labels, size, baseLogits } = list;
  const slopes = baseLogits.map((logits) => {
    const rows = new Float64Array(labels.length);
    for (let row = 0; row < rows.length; row++) {
      for (let e = row * size; e < (row + 1) * size; e++) rows[row] += (posterior[e] - prior[e]) * logits[e];
    }
    return rows;
  });
  const pull = SHARPNESS / sumOf(weights);
  const gradient = weights.map((weight, s) =>
    slopes[s].reduce((sum, slope) => sum + slope, pull - WEIGHT_DECAY * weight),
  );
  const free = Array.from(weights, (weight, s) => weight > 0 || gradient[s] > 0);
  const curvature = slopes.map((a, s) =>
    slopes.map(
      (b, t) => (free[s] && free[t] ? dot(a, b) + pull ** 2 / SHARPNESS : 0) + (s === t ? WEIGHT_DECAY : 0),
    ),
  );
  const root = invertFactor(cholesky(curvature));
  return weights.map((_, s) => root.reduce((sum, row) => sum + row[s] * dot(row, gradient), 0));
}

/** Half a Newton step for each class's bias, in place, under a prior of variance 1 about `origins`. */
function moveBiases({ list, prior, posterior }: Estimate, biases: Float64Array, origins: Float64Array): void {
  const { candidates } = list;
  const gradient = origins.map((origin, k) => origin - biases[k]);
  const curvature = origins.map(() => 1);
  for (let e = 0; e < prior.length; e++) {
    gradient[candidates[e]] += posterior[e] - prior[e];
    curvature[candidates[e]] += prior[e] * (1 - prior[e]);
  }
  for (const k of biases.keys()) biases[k] += Math.max(-1, Math.min(1, gradient[k] / curvature[k] / 2));
}

/**
 * Fits P(given label | row) = Σₖ softmax(Σₛ weightₛ · logitsₛ + bias)ₖ · P(given label | true class k) to the given
 * labels, by expectation and maximisation.
 *
 * @param knowsFrequencies - Whether the base classifiers already allow for how common each class is.
 * @param pause - Awaited in each iteration.
 * @param assumedRate - A share of wrong labels, to any class, that is kept in place of fitted rates.
 */
export async function fitNoiseModel(
  list: CandidateClasses,
  knowsFrequencies: boolean,
  pause: () => Promise<void>,
  assumedRate?: number,
): Promise<NoiseModelFit> {
  const { labels, classes, baseLogits } = list;
  const share = 1 / (labels.length + classes);
  const frequencies = new Float64Array(classes).fill(share);
  for (const label of labels) frequencies[label] += share;
  const transitions = new Transitions(list, frequencies, assumedRate);
  const origins = frequencies.map((frequency) => (knowsFrequencies ? 0 : Math.log(frequency)));
  const biases = origins.slice();
  let weights = new Float64Array(baseLogits.length).fill(2 / baseLogits.length);
  let fit = expectation(list, transitions, weights, biases);

  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    await pause();
    const before = fit.objective;
    const step = weightStep(fit, weights);
    for (const size of STEP_SIZES) {
      const moved = weights.map((weight, s) => Math.max(0, weight + size * step[s]));
      const trial = expectation(list, transitions, moved, biases);
      if (trial.objective <= before) continue;
      [weights, fit] = [moved, trial];
      break;
    }
    moveBiases(fit, biases, origins);
    if (assumedRate === undefined) transitions.update(fit.prior, fit.posterior, iteration);
    fit = expectation(list, transitions, weights, biases);
    if (Math.abs(fit.objective - before) < TOLERANCE * labels.length) break;
  }
  return { ...fit, identified: assumedRate === undefined };
}
