// A set holds each class whose probability reaches a cutoff (LAC; Sadinle, Lei and Wasserman, 2019). One cutoff for all
// classes would spend its misses on the rare and the hard ones, so such a class gets a lower one of its own.
import { type LabelNoise, matchingPower, NO_NOISE, posteriorOf } from '../data/label-noise.ts';

/** A class that may be a held-out row's true one: the probability that the head gave it, and how much it counts. */
interface Candidate {
  probability: number;
  weight: number;
}

/** All that the cutoffs for any alpha are made from, as plain JSON. */
export interface Candidates extends Pick<Scored, 'groups'> {
  byClass: Candidate[][];
}

/** Held-out rows with their labels as given. */
export interface Scored {
  probabilities: Float64Array[];
  labels: number[];
  /** How many groups the rows form. Only groups are independent, so they decide the margin for a finite sample. */
  groups: number;
}

/** A class is too unlikely to matter to a cutoff below this posterior. */
const NEGLIGIBLE = 1e-3;
/** Keeps rounding from asking for one row more. */
const SLACK = 1e-9;

/** The share of a class's rows whose sets may miss it. A stricter share would leave a class of 15 rows with no cutoff. */
export function classAlpha(alpha: number): number {
  return Math.min(1, 1.5 * Math.max(0.1, alpha));
}

const totalOf = (candidates: Candidate[]): number => candidates.reduce((sum, { weight }) => sum + weight, 0);
const likeliestFirst = (a: Candidate, b: Candidate): number => b.probability - a.probability;

/** The place at which the weights reach a total, or -1. */
function reaching(candidates: Candidate[], total: number): number {
  let sum = 0;
  return candidates.findIndex(({ weight }) => {
    sum += weight;
    return sum >= total - SLACK;
  });
}

/**
 * Under noise, a row counts for each class by the posterior that it is the true one.
 *
 * @param isWhole - Whether these are all the rows from which the noise was estimated.
 */
export function collectCandidates(
  { probabilities, labels, groups }: Scored,
  noise: LabelNoise,
  isWhole = false,
): Candidates {
  const power = isWhole && noise !== NO_NOISE ? matchingPower(probabilities, labels, noise) : 1;
  const byClass = Array.from(probabilities[0], (): Candidate[] => []);
  for (const [i, row] of probabilities.entries()) {
    for (const [k, posterior] of posteriorOf(row, labels[i], noise, power).entries()) {
      if (posterior > NEGLIGIBLE)
        byClass[k].push({ probability: row[k], weight: (posterior * groups) / labels.length });
    }
  }
  return { byClass, groups };
}

/** Each class's cutoff. */
export function fitClassCutoffs({ byClass, groups }: Candidates, alpha: number): number[] {
  const sorted = byClass.map((candidates) => candidates.toSorted(likeliestFirst));
  // The rows above a class's own cutoff count as covered, as new rows will be at least as often.
  // The shared cutoff makes up the rest.
  const classLevel = 1 - classAlpha(alpha);
  const covered: Candidate[][] = [];
  const own = sorted.map((candidates) => {
    const needed = classLevel * (totalOf(candidates) + 1);
    const place = reaching(candidates, needed);
    if (place < 0) return 1;
    const { probability } = candidates[place];
    // Copies of the cutoff's own row may come before it, so only the whole groups above it count.
    const above = reaching(candidates, Math.ceil(needed - SLACK) - 1) + 1;
    covered.push(candidates.splice(0, Math.min(place, above)));
    return probability;
  });
  const rest = sorted.flat().sort(likeliestFirst);
  const shared = rest.at(reaching(rest, (1 - alpha) * (groups + 1) - totalOf(covered.flat())));
  return own.map((cutoff) => Math.min(cutoff, shared?.probability ?? 1));
}

/** The classes whose probability reaches their cutoff, most likely first. */
export function setOf(probabilities: Float64Array, cutoffs: readonly number[]): number[] {
  return [...cutoffs.keys()]
    .filter((k) => probabilities[k] >= cutoffs[k])
    .sort((a, b) => probabilities[b] - probabilities[a]);
}
