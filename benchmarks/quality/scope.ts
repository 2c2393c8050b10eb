import type { SetName } from './sets/load-set.ts';
import type { TableName } from './sets/tabular.ts';

/** What a section is asked to measure. */
export interface Scope {
  sets: readonly SetName[];
  /** The tables of records, which only `fitClassifier` takes. */
  tables: readonly TableName[];
  seeds: readonly number[];
  /** The seeds of a section that averages over many random splits. */
  splits: readonly number[];
  /** The held-out rows to report on. */
  rows: 'validation' | 'test';
}
