import type { SetName } from './sets/load-set.ts';

/** What a section is asked to measure. */
export interface Scope {
  sets: readonly SetName[];
  seeds: readonly number[];
  /** The held-out rows to report on. */
  rows: 'validation' | 'test';
}
