import type { Label } from '@uq/conformal';
import type { RecordEncoder, TableRecord } from '@uq/embed/records';
import type { ReliabilityBin } from '@uq/tensor-utils/metrics';
import type { Inputs, PredictOptions } from '@uq/tensor-utils/train';

/** A head that `fitClassifier` can train: a linear one, or one with a hidden layer. */
export type HeadName = 'softmax' | 'mlp';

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

/** A row whose label is worth checking. */
export interface Suspect<Name extends Label = Label> {
  /** Its place in the data, from 0. */
  row: number;
  /** The label that it was given. */
  label: Name;
  /** The likeliest of the other classes. */
  suggested: Name;
  /** The probability that the given label is wrong. */
  probability: number;
}

/** How one head did on held-out rows. */
export interface HeadTrial {
  /** Which head it is. Files of version 1 also name `'mogmm'` and `'gem'`. */
  head: HeadName | 'mogmm' | 'gem';
  /** Whether it was trained without the rows whose labels are probably wrong. */
  cleaned: boolean;
  /** How many rows it was tried on. A hidden layer is given up as soon as it falls behind. */
  rows: number;
  /** The share of rows whose most likely class is their label. */
  accuracy: number;
  /** The mean of −ln p(label), after calibration. The choice goes by this. */
  loss: number;
}

/** What `fitClassifier` chose and measured. Every figure is against the labels as they were given. */
export interface FitSummary {
  /** How many rows each step had. */
  rows: {
    /** They trained the head and the detector. */
    training: number;
    /** They were meant for training, but are suspect, and the head does better without them. */
    dropped: number;
    /** They chose the head and its temperature, while they were held out from its training. */
    validation: number;
    /** They set the thresholds, and gave the figures below. With `heldOut: 'folds'` these are all rows. */
    calibration: number;
  };
  /** Whether the calibration rows were set aside (`'split'`), or every row was scored out of fold (`'folds'`). */
  heldOut: 'split' | 'folds';
  /** Whether sets and probabilities are about the true class, or about the label that a row would be given. */
  promise: 'true' | 'given';
  /** What is promised of new rows, in sentences. */
  guarantee: string;
  /** The estimated share of wrong labels. It is 0 unless they can be told from classes that overlap. */
  noiseRate: number;
  /** How many of the suspects are expected to be wrong. */
  expectedWrong: number;
  /** How many rows are a copy or near copy of an earlier row, or share a group with one. */
  copies: number;
  /** The head that was kept. */
  head: HeadTrial['head'];
  /** The heads that were tried. */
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
  /** The rows whose labels are worth checking, the likeliest mistake first. */
  readonly suspects: readonly Suspect<Name>[];
  /** What was chosen and measured. */
  readonly summary: FitSummary;
  /** The columns that records must have. Undefined if it was fitted on other inputs. */
  readonly columns: RecordEncoder['columns'] | undefined;
  /** What was given as the option `metadata`. */
  readonly metadata: unknown;
  /** An answer for each row. The rows must have the form of those that were given to fit. */
  predict(inputs: Inputs | readonly TableRecord[], options?: PredictOptions): Promise<Answer<Name>[]>;
  /** Everything as one safetensors file, for {@link loadClassifier}. A backbone's weights are in it, but not its code. */
  save(): Promise<Uint8Array>;
  /** Frees the tensors. A backbone that came with weights stays the caller's. */
  dispose(): void;
}
