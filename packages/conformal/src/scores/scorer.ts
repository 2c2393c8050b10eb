import type { Row } from '../engine/row.ts';

/** A non-conformity score at work on the loaded row. Larger means less plausible; a masked class has Infinity. */
export interface Scorer {
  /** The score of one class. */
  of(row: Row, k: number): number;
  /** The score of every class, `[classes]`. The next call may overwrite it. */
  all(row: Row): Float64Array;
  /**
   * The classes whose score is at most `threshold`, most likely first. The row need only be read: this normalises it.
   *
   * @param byClass - A threshold for each class, of which `threshold` is the largest.
   */
  set(row: Row, threshold: number, byClass?: Float64Array): number[];
}
