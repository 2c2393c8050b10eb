import type { Label, ModelOutputs } from '@uq/tensor-utils';
import type { OutputsInput } from '../input/outputs.ts';
import type { Stored } from '../storage/stored.ts';

/** For each row, the list of its true classes: indices or names. A row may have none. */
export type LabelLists = readonly (readonly Label[])[];

/** How to calibrate multi-label sets. */
export interface MultiLabelOptions<Name extends Label = Label> {
  /** The share of a row's true classes that its set may miss, on average. Default 0.1. */
  readonly alpha?: number;
  /** The name of each column. Sets then hold names, and labels may be names. */
  readonly classes?: readonly Name[];
  /**
   * Makes alpha hold among the rows that have a true class. Otherwise rows with none count as missing none, so where
   * they are the most, even empty sets can meet alpha. Default false.
   */
  readonly labelledOnly?: boolean;
}

/** Sets for rows that have any number of true classes. */
export interface MultiLabelPredictor<Name extends Label = number> {
  /** The share of a row's true classes that its set may miss, on average. */
  readonly alpha: number;
  /** Whether alpha holds among the rows that have a true class, and not only over all rows. */
  readonly labelledOnly: boolean;
  /** The least logit or probability that enters a set. */
  readonly threshold: number;
  /** Each row's set, most likely class first. */
  predict(outputs: OutputsInput): Name[][];
  /** The same for outputs in any form, such as zero-shot results and `top_logprobs`. */
  predict(outputs: ModelOutputs): Name[][];
  /** How its sets do on labelled rows that calibration did not see. */
  evaluate(
    outputs: OutputsInput,
    labels: LabelLists,
  ): {
    /** How many rows were evaluated. */
    rows: number;
    /** The mean share of a row's true classes that its set misses. A row with no true class counts as 0. */
    falseNegativeRate: number;
    /** How many rows have a true class. */
    labelledRows: number;
    /** The same mean over those rows alone. Null if there are none. */
    labelledFalseNegativeRate: number | null;
    /** The mean number of classes in a set. */
    meanSize: number;
  };
  /** The same for outputs in any form, such as zero-shot results and `top_logprobs`. */
  evaluate(
    outputs: ModelOutputs,
    labels: LabelLists,
  ): {
    /** How many rows were evaluated. */
    rows: number;
    /** The mean share of a row's true classes that its set misses. A row with no true class counts as 0. */
    falseNegativeRate: number;
    /** How many rows have a true class. */
    labelledRows: number;
    /** The same mean over those rows alone. Null if there are none. */
    labelledFalseNegativeRate: number | null;
    /** The mean number of classes in a set. */
    meanSize: number;
  };
  /** Plain data for `JSON.stringify` and {@link loadMultiLabelPredictor}. */
  toJSON(): Stored;
}
