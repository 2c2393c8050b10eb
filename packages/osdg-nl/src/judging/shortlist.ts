import { largestIndices } from '@uq/tensor-utils';

/** The most classes that are weighed for one row. It keeps time and memory in proportion to the rows. */
const MAX_CANDIDATES = 32;
/** With more classes than that, this many entries are a sample that stands for all the weaker ones. */
const STAND_INS = 8;

/** The classes that each row may truly have, and what speaks for each. Row i has the entries from `i · size` on. */
export class Shortlist {
  /** Entries to a row. */
  readonly size: number;
  /** How many of them, from the first on, stand for their own class alone. */
  readonly exact: number;
  /** For each place in a row, the logarithm of how many classes it stands for. */
  readonly offsets: Float64Array;
  /** Each entry's class. A row's first entry is its given label. */
  readonly candidates: Int32Array;
  /** For each source of evidence, its logit for each entry, on any scale. No source has seen the row's own label. */
  readonly evidence: Float64Array[];

  constructor(
    readonly labels: Int32Array,
    readonly classes: number,
    sources: number,
  ) {
    this.size = Math.min(classes, MAX_CANDIDATES);
    this.exact = classes > MAX_CANDIDATES ? MAX_CANDIDATES - STAND_INS : classes;
    this.offsets = new Float64Array(this.size).fill(Math.log((classes - this.exact) / STAND_INS), this.exact);
    this.candidates = new Int32Array(labels.length * this.size);
    this.evidence = Array.from({ length: sources }, () => new Float64Array(this.candidates.length));
  }

  /** Keeps the row's label and its strongest rivals, from each source's `[classes]` logits. */
  set(row: number, logits: readonly ArrayLike<number>[]): void {
    const total = new Float64Array(this.classes);
    for (const source of logits) for (let k = 0; k < total.length; k++) total[k] += source[k];
    total[this.labels[row]] = -Infinity;
    const start = row * this.size;
    this.candidates[start] = this.labels[row];
    const rivals = largestIndices(total, this.exact - 1);
    this.candidates.set(rivals, start + 1);
    if (this.exact < this.size) {
      // Without the weak classes' mass, a wrong label would seem likely enough with no noise at all.
      for (const k of rivals) total[k] = -Infinity;
      const weaker: number[] = [];
      for (let k = 0; k < total.length; k++) if (total[k] > -Infinity) weaker.push(k);
      for (let i = 0; i < STAND_INS; i++) {
        const place = (row + Math.floor((i * weaker.length) / STAND_INS)) % weaker.length;
        this.candidates[start + this.exact + i] = weaker[place];
      }
    }
    for (const [s, source] of logits.entries()) {
      for (let e = start; e < start + this.size; e++) this.evidence[s][e] = source[this.candidates[e]];
    }
  }
}
