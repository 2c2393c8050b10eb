import { largestIndices } from '@uq/tensor-utils';

/** The most classes that are weighed for one row. It keeps time and memory in proportion to the rows. */
const MAX_CANDIDATES = 32;
/** With more classes than that, this many entries are a sample that stands for all the weaker ones. */
const SAMPLED = 8;

/** The classes that each row may truly have, with their logits. Row i has the entries from `i · size` on. */
export class CandidateClasses {
  /** Entries to a row. */
  readonly size: number;
  /** How many of them, from the first on, stand for their own class alone. */
  readonly exact: number;
  /** For each place in a row, the logarithm of how many classes it stands for. */
  readonly offsets: Float64Array;
  /** Each entry's class. A row's first entry is its given label. */
  readonly candidates: Int32Array;
  /** Each base classifier's logit for each entry, on any scale. None of them has seen the row's own label. */
  readonly baseLogits: Float64Array[];

  constructor(
    readonly labels: Int32Array,
    readonly classes: number,
    classifiers: number,
  ) {
    this.size = Math.min(classes, MAX_CANDIDATES);
    this.exact = classes > MAX_CANDIDATES ? MAX_CANDIDATES - SAMPLED : classes;
    this.offsets = new Float64Array(this.size).fill(Math.log((classes - this.exact) / SAMPLED), this.exact);
    this.candidates = new Int32Array(labels.length * this.size);
    this.baseLogits = Array.from({ length: classifiers }, () => new Float64Array(this.candidates.length));
  }

  /** Keeps the row's label and the likeliest other classes, from each base classifier's `[classes]` logits. */
  set(row: number, logits: readonly ArrayLike<number>[]): void {
    const total = new Float64Array(this.classes);
    for (const source of logits) for (let k = 0; k < total.length; k++) total[k] += source[k];
    total[this.labels[row]] = -Infinity;
    const start = row * this.size;
    this.candidates[start] = this.labels[row];
    const others = largestIndices(total, this.exact - 1);
    this.candidates.set(others, start + 1);
    if (this.exact < this.size) {
      // Without the weak classes' mass, a wrong label would seem likely enough with no noise at all.
      for (const k of others) total[k] = -Infinity;
      const weaker: number[] = [];
      for (let k = 0; k < total.length; k++) if (total[k] > -Infinity) weaker.push(k);
      for (let i = 0; i < SAMPLED; i++) {
        const place = (row + Math.floor((i * weaker.length) / SAMPLED)) % weaker.length;
        this.candidates[start + this.exact + i] = weaker[place];
      }
    }
    for (const [s, source] of logits.entries()) {
      for (let e = start; e < start + this.size; e++) this.baseLogits[s][e] = source[this.candidates[e]];
    }
  }
}
