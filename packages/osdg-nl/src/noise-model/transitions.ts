import { argmax } from '@uq/tensor-utils';
import type { CandidateClasses } from './candidate-classes.ts';

/** The share of wrong labels that fitting starts from. */
const FIRST_RATE = 0.2;
/** It counts as this many rows. In a small set, noise and a blurred border between classes are hard to tell apart. */
const FIRST_ROWS = 15;
/** A class's own rate is drawn towards that of all rows as if by this many rows. */
const RATE_PRIOR_ROWS = 50;
/** Beyond a half, the wrong label would be the class's name. */
const MAX_RATE = 0.6;
/** From "each class's mistakes go to a few others" to "they go anywhere". */
const CONCENTRATIONS = [4, 16, 64, 256, 4096];

/**
 * The noise transition probabilities P(given label | true class), for each row's candidate classes.
 * A class is mislabelled at its own rate, and its mistakes
 * go to other classes by a Dirichlet whose mean is their share of the labels, so a rare label is rarely a mistake.
 * Each row's own counts are left out of its entries, or a mistake that was seen once would confirm itself.
 */
export class Transitions {
  /** The probability of each entry's given label, if its class is the true one. */
  readonly likelihoods: Float64Array;
  /** The number of each entry's pair of true class and given label. */
  private readonly pairs: Int32Array;
  private readonly pairCount: number;
  /** The given label's share of the labels other than the entry's class. */
  private readonly shares: Float64Array;
  private concentration = 0;

  /**
   * @param frequencies - Each label's share of the rows, above 0.
   * @param rate - The share of wrong labels, which go anywhere, until the first update.
   */
  constructor(
    private readonly list: CandidateClasses,
    frequencies: Float64Array,
    rate = FIRST_RATE,
  ) {
    const { labels, classes, size, candidates } = list;
    const numbers = new Map<number, number>();
    this.pairs = candidates.map((k, e) => {
      const key = k * classes + labels[Math.floor(e / size)];
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key) as number;
    });
    this.pairCount = numbers.size;
    this.shares = new Float64Array(candidates.length).map(
      (_, e) => frequencies[labels[Math.floor(e / size)]] / (1 - frequencies[candidates[e]]),
    );
    this.likelihoods = this.shares.map((share, e) => (e % size ? rate * share : 1 - rate));
  }

  /**
   * Takes the likelihoods from the mistakes that `posterior` implies.
   *
   * @param prior - Each entry's probability before its row's label is seen.
   */
  update(prior: Float64Array, posterior: Float64Array, iteration: number): void {
    const { labels, size } = this.list;
    let mistakes = labels.length;
    for (let e = 0; e < posterior.length; e += size) mistakes -= posterior[e];
    const rate = (mistakes + FIRST_RATE * FIRST_ROWS) / (labels.length + FIRST_ROWS);
    // The choice is most of the work and soon settles, so it is made in iterations 0, 1, 4, 9 and so on.
    if (Number.isInteger(Math.sqrt(iteration))) this.concentration = this.chooseConcentration(prior, rate);
    this.estimator(posterior, rate)(this.concentration, this.likelihoods);
  }

  /**
   * The concentration under which the labels are likeliest. The mistakes are counted as if they went anywhere: counts
   * that a low concentration had shaped would bear it out.
   */
  private chooseConcentration(prior: Float64Array, rate: number): number {
    const { size } = this.list;
    const unshaped = new Float64Array(prior.length);
    for (let start = 0; start < prior.length; start += size) {
      let total = prior[start] * (1 - rate);
      unshaped[start] = total;
      for (let e = start + 1; e < start + size; e++) {
        unshaped[e] = prior[e] * rate * this.shares[e];
        total += unshaped[e];
      }
      for (let e = start; e < start + size; e++) unshaped[e] /= total;
    }
    const estimate = this.estimator(unshaped, rate);
    const trial = new Float64Array(prior.length);
    const fits = CONCENTRATIONS.map((concentration) => {
      estimate(concentration, trial);
      let fit = 0;
      for (let start = 0; start < prior.length; start += size) {
        let likelihood = 0;
        for (let e = start; e < start + size; e++) likelihood += prior[e] * trial[e];
        fit += Math.log(likelihood);
      }
      return fit;
    });
    return CONCENTRATIONS[argmax(fits)];
  }

  /** Counts the mistakes once, and returns what writes the likelihoods for a concentration. */
  private estimator(
    posterior: Float64Array,
    overallRate: number,
  ): (concentration: number, to: Float64Array) => void {
    const { classes, size, candidates } = this.list;
    const { pairs, shares } = this;
    const members = new Float64Array(classes);
    const mistakes = new Float64Array(classes);
    const counts = new Float64Array(this.pairCount);
    for (let e = 0; e < candidates.length; e++) {
      members[candidates[e]] += posterior[e];
      counts[pairs[e]] += posterior[e];
      if (e % size) mistakes[candidates[e]] += posterior[e];
    }
    const rateOf = (e: number, wrong: number): number =>
      Math.min(
        MAX_RATE,
        (wrong + RATE_PRIOR_ROWS * overallRate) / (members[candidates[e]] - posterior[e] + RATE_PRIOR_ROWS),
      );
    return (concentration, to) => {
      for (let start = 0; start < candidates.length; start += size) {
        to[start] = 1 - rateOf(start, mistakes[candidates[start]]);
        for (let e = start + 1; e < start + size; e++) {
          const wrong = mistakes[candidates[e]] - posterior[e];
          to[e] =
            (rateOf(e, wrong) * (counts[pairs[e]] - posterior[e] + concentration * shares[e])) /
            (wrong + concentration);
        }
      }
    };
  }
}
