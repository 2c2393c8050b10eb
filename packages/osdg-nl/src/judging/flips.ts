import type { Shortlist } from './shortlist.ts';

/** The share of wrong labels that fitting starts from. */
const FIRST_RATE = 0.2;
/** A class's own rate is drawn towards that of all rows as if by this many rows. */
const RATE_PRIOR_ROWS = 50;
/** Beyond a half, the wrong label would be the class's name. */
const MAX_RATE = 0.6;
/** From "each class's mistakes go to one other class" to "they go anywhere". */
const CONCENTRATIONS = [0.25, 1, 4, 16, 64, 256, 1024, 4096];

/**
 * P(given label | true class), for each entry of a shortlist. A class is mislabelled at its own rate, and its mistakes
 * go to other classes by a Dirichlet whose mean is their share of the labels, so a rare label is rarely a slip.
 * Each row's own counts are left out of its entries, or a mistake that was seen once would vouch for itself.
 */
export class Flips {
  /** The probability of each entry's given label, if its class is the true one. */
  likelihoods: Float64Array;
  /** The number of each entry's pair of true class and given label. */
  private readonly pairs: Int32Array;
  private readonly pairCount: number;
  /** The given label's share of the labels other than the entry's class. */
  private readonly shares: Float64Array;

  /** @param frequencies - Each label's share of the rows, above 0. */
  constructor(
    private readonly list: Shortlist,
    frequencies: Float64Array,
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
    this.likelihoods = this.shares.map((share, e) => (e % size ? FIRST_RATE * share : 1 - FIRST_RATE));
  }

  /**
   * Counts the mistakes that `posterior` implies, and takes the concentration under which the labels are likeliest.
   *
   * @param prior - Each entry's probability before its row's label is seen.
   */
  update(prior: Float64Array, posterior: Float64Array): void {
    const { labels, classes, size, candidates } = this.list;
    const { pairs, shares } = this;
    const [members, mistakes, counts] = [classes, classes, this.pairCount].map((n) => new Float64Array(n));
    for (let e = 0; e < candidates.length; e++) {
      members[candidates[e]] += posterior[e];
      counts[pairs[e]] += posterior[e];
      if (e % size) mistakes[candidates[e]] += posterior[e];
    }
    const overall = (mistakes.reduce((sum, count) => sum + count) + 0.5) / (labels.length + 1);
    const rates = posterior.map((own, e) => {
      const k = candidates[e];
      const wrong = mistakes[k] - (e % size ? own : 0) + RATE_PRIOR_ROWS * overall;
      return Math.min(MAX_RATE, wrong / (members[k] - own + RATE_PRIOR_ROWS));
    });

    let [best, trial] = [-Infinity, new Float64Array(candidates.length)] as [number, Float64Array];
    for (const concentration of CONCENTRATIONS) {
      let fit = 0;
      for (let start = 0; start < candidates.length; start += size) {
        trial[start] = 1 - rates[start];
        let likelihood = prior[start] * trial[start];
        for (let e = start + 1; e < start + size; e++) {
          const alike = counts[pairs[e]] - posterior[e] + concentration * shares[e];
          trial[e] = (rates[e] * alike) / (mistakes[candidates[e]] - posterior[e] + concentration);
          likelihood += prior[e] * trial[e];
        }
        fit += Math.log(likelihood);
      }
      if (fit > best) [best, this.likelihoods, trial] = [fit, trial, this.likelihoods];
    }
  }
}
