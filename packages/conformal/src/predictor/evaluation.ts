import type { Label } from '@uq/tensor-utils';

/** How the sets of some of the rows did. */
export interface Tally {
  /** How many rows there are. */
  count: number;
  /** The share of their sets that hold the true class. Null where there are no rows. */
  coverage: number | null;
  /** The mean number of classes in their sets. Null where there are no rows. */
  meanSize: number | null;
}

/** The rows whose set size, or difficulty, is from `min` to `max`. */
export interface Band extends Tally {
  /** The least value of the band, inclusive. */
  min: number;
  /** The largest, inclusive. The last band ends at 1,000, or at the number of classes if that is more. */
  max: number;
}

/** The rows of one true class. */
export interface ClassTally<Name extends Label = number> extends Tally {
  /** The class, as sets name it. */
  label: Name;
}

/** The rows of one group. */
export interface GroupTally extends Tally {
  /** The group, as text. */
  group: string;
}

/** How a predictor's sets did on labelled rows. */
export interface Evaluation<Name extends Label = number> {
  /** How many rows were evaluated. */
  rows: number;
  /** The share of sets that hold the true class. */
  coverage: number;
  /** Empty sets count, with size 0. */
  meanSize: number;
  /** The share of sets that hold no class. */
  emptyRate: number;
  /** The share of rows whose most likely class is the true one. */
  accuracy: number;
  /** Size-stratified coverage violation (ECP, Eq. 16), over the sizes 0–1, 2–3, 4–10, 11–100 and above. */
  sscv: number;
  /** Size-adaptivity trade-off (ECP, Eq. 17): 1 − SSCV over the mean size of non-empty sets. 0 if there is none. */
  sat: number;
  /** The mean distance of a class's coverage from 1 − alpha, over the classes that occur. */
  classCoverageGap: number;
  /** The lowest coverage of a class that occurs. */
  worstClassCoverage: number;
  /** By set size: 0–1, 2–3, 4–6, 7–10, 11–100 and above (ECP, Table 3). */
  bySize: Band[];
  /** By the 1-based rank of the true class: 1, 2–3, 4–6, 7–10, 11–100 and above (ECP, Table 4). */
  byDifficulty: Band[];
  /** By the true class, in the order of the columns. */
  byClass: ClassTally<Name>[];
  /** Only for a predictor that was calibrated with groups. */
  byGroup?: GroupTally[];
}
