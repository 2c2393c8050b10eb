// What a review page is given. Its script, in `../review-script`, reads this as JSON.

/** What was decided about one row: a line of the corrections file. @internal */
export interface Correction {
  /** Where the user finds the row, such as "line 219". */
  place: string;
  id?: string;
  /** Its label in the user's file. */
  given: string;
  /** The label that it is to have. Without one, it is dropped. */
  label?: string;
  /** A hash of the row, which shows whether it has changed since. */
  check: string;
}

/** A row as the page shows it. Its `label` is the one that it has now. @internal */
export interface ShownRow extends Correction {
  label: string;
  /** Its text, or a line for each of its cells. */
  text?: string;
  /** A `data:` URL. */
  picture?: string;
}

/** A row to decide on. Rows go by their number in {@link Review.rows}. @internal */
export interface Doubt {
  kind: 'suspect' | 'outlier' | 'copy' | 'shared';
  row: number;
  /** For a suspect: the likeliest other class, and the chance that its label is wrong. */
  suggested?: string;
  probability?: number;
  /** The rows that it is a copy of. */
  copies?: number[];
}

/** All that a review page shows. @internal */
export interface Review {
  /** Tells this report's decisions from those of others in the browser's storage. */
  key: string;
  classes: readonly string[];
  /** For each class, some rows that are typical of it. */
  typical: number[][];
  /** The rows that are shown, by their numbers. Those of the test file are numbered after the input's. */
  rows: Record<number, ShownRow>;
  doubts: Doubt[];
  /** The corrections of earlier rounds, which the download must keep. */
  applied: readonly Correction[];
}
