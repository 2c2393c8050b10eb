import { largestIndices } from '@uq/tensor-utils';

/** The most classes that are weighed for one row. It keeps time and memory in proportion to the rows. */
const MAX_CANDIDATES = 32;

/** The classes that each row may truly have, and what speaks for each. Row i has the entries from `i · size` on. */
export class Shortlist {
  /** Entries to a row. */
  readonly size: number;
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
    this.candidates.set(largestIndices(total, this.size - 1), start + 1);
    for (const [s, source] of logits.entries()) {
      for (let e = start; e < start + this.size; e++) this.evidence[s][e] = source[this.candidates[e]];
    }
  }
}
