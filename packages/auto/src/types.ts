import type { Label } from '@uq/conformal';
import type { ReliabilityBin } from '@uq/tensor-utils/metrics';
import type { Inputs, PredictOptions } from '@uq/tensor-utils/train';

/** A head that `fitClassifier` can train. */
export type HeadName = 'softmax' | 'mogmm' | 'gem';

/** What the classifier says of one row. */
export interface Answer<Name extends Label = Label> {
  /** The most likely class. */
  label: Name;
  /** The calibrated probability of that class. */
  probability: number;
  /** The classes that cannot be ruled out, most likely first. It is empty where none is likely enough. */
  set: Name[];
  /** Whether the row is unlike those that were given to fit. Its label and set then mean little. */
  unfamiliar: boolean;
  /** The score behind that flag. A larger one means less trust. */
  unfamiliarity: number;
}

/** A row whose label is more likely wrong than right. */
export interface Suspect<Name extends Label = Label> {
  /** Its place in the data, from 0. */
  row: number;
  /** The label that it was given. */
  label: Name;
  /** Its likeliest true class. */
  suggested: Name;
  /** The probability that the given label is wrong. */
  probability: number;
}

/** How one head did on the validation rows. */
export interface HeadTrial {
  /** Which head it is. */
  head: HeadName;
  /** The share of rows whose most likely class is their label. */
  accuracy: number;
  /** The mean of −ln p(label), after calibration. The selected goes by this. */
  loss: number;
}

/** What `fitClassifier` chose and measured. Every figure is against the labels as they were given. */
export interface FitSummary {
  /** How many rows each step had. The four add up to all rows. */
  rows: {
    /** They trained the head and the detector. */
    training: number;
    /** They were meant for training, but are suspect. */
    dropped: number;
    /** They chose the head and its temperature. Small data has none. */
    validation: number;
    /** They set the two thresholds, and had no part in anything before. */
    calibration: number;
  };
  /** The head that was kept. */
  head: HeadName;
  /** The heads that were tried. Empty where there were no validation rows. */
  trials: HeadTrial[];
  /** What the head's logits are divided by. */
  temperature: number;
  /** The share of labels that sets may miss. */
  alpha: number;
  /** The share of familiar rows that may be flagged. */
  falseAlarmRate: number;
  /** On the calibration rows. */
  accuracy: number;
  /** The expected calibration error on those rows. */
  ece: number;
  /** Their accuracy against their confidence. */
  reliability: ReliabilityBin[];
  /** The mean size of their sets. */
  meanSetSize: number;
  /** At index k, how many of their sets hold k classes. */
  setSizes: number[];
  /** What a user should know about this fit, in sentences. */
  warnings: string[];
}

/** A classifier that says how far each answer can be trusted. */
export interface TrustedClassifier<Name extends Label = Label> {
  /** The distinct labels, sorted. */
  readonly classes: readonly Name[];
  /** The rows whose labels seem wrong, the likeliest mistake first. */
  readonly suspects: readonly Suspect<Name>[];
  /** What was chosen and measured. */
  readonly summary: FitSummary;
  /** What was given as the option `metadata`. */
  readonly metadata: unknown;
  /** An answer for each row. The rows must have the form of those that were given to fit. */
  predict(inputs: Inputs, options?: PredictOptions): Promise<Answer<Name>[]>;
  /** Everything as one safetensors file, for {@link loadClassifier}. A backbone's weights are in it, but not its code. */
  save(): Promise<Uint8Array>;
  /** Frees the tensors. A backbone that came with weights stays the caller's. */
  dispose(): void;
}
