import type { Label, LabelsInput, ModelOutputs, OutputKind } from '@uq/tensor-utils';
import type { RowContext } from '../input/row-context.ts';
import type { Method } from '../scores/settings.ts';
import type { Stored } from '../storage/stored.ts';
import type { Evaluation } from './evaluation.ts';

/** Calibration rows that share a threshold: those of one group whose true class is one of `classes`. */
export interface Stratum<Name extends Label = number> {
  /** Absent where calibration had no groups. */
  readonly group?: string;
  /** Absent where all classes share the threshold. */
  readonly classes?: readonly Name[];
  /** How many calibration rows the threshold rests on. */
  readonly rows: number;
  /** Infinity where the rows are too few: these classes are then in every set. Absent with weights. */
  readonly threshold?: number;
}

/** One row's single answer, with how far the calibration supports it. */
export interface Credibility<Name extends Label = number> {
  /** The class with the largest p-value. */
  label: Name;
  /** 1 less the second largest p-value: high when every other class is ruled out. */
  confidence: number;
  /** The largest p-value: low when the row fits no class. */
  credibility: number;
}

/**
 * A calibrated predictor. It never changes, and a row's result does not depend on the rows around it.
 * Its methods take the kind of output that it was calibrated on.
 */
export interface Predictor<Name extends Label = number> {
  /** The score in use: for `'auto'` the one that was picked, and `'custom'` for a function. */
  readonly method: Method | 'custom';
  /** The share of true classes that its sets may miss. */
  readonly alpha: number;
  /** The chance that its calibration set gives less coverage than 1 − alpha, if that was asked for. */
  readonly delta: number | undefined;
  /** The kind of output that it was calibrated on, and takes. */
  readonly input: OutputKind;
  /** How many classes there are: 2 for one sigmoid column. */
  readonly classCount: number;
  /** The name of each column, if they have names. */
  readonly classes: readonly Name[] | undefined;
  /** The rows that the thresholds rest on. */
  readonly calibrationRows: number;
  /** The rows that were set aside to fit, tune or cluster. */
  readonly tuningRows: number;
  /** What divides the logits: as given, or as fitted. */
  readonly temperature: number;
  /** For RAPS and SAPS. */
  readonly lambda: number | undefined;
  /** For RAPS. */
  readonly kReg: number | undefined;
  /** The largest score that enters a set, where all rows and classes share one. */
  readonly threshold: number | undefined;
  /** Each threshold, with the group and the classes that it serves. */
  readonly strata: readonly Stratum<Name>[];
  /** Each row's set, most likely class first. */
  predict(outputs: ModelOutputs, context?: RowContext): Name[][];
  /** Coverage, size and adaptivity on labelled rows that calibration did not see. */
  evaluate(outputs: ModelOutputs, labels: LabelsInput, context?: RowContext): Evaluation<Name>;
  /** The non-conformity scores, `[rows, classes]`. ECP's are the logarithm of Eq. 11. */
  scores(outputs: ModelOutputs): number[][];
  /** Conformal p-values, `[rows, classes]`. Without delta, a set holds the classes whose p-value is above alpha. */
  pValues(outputs: ModelOutputs, context?: RowContext): number[][];
  /** Each row's best class, with its confidence and credibility. */
  credibility(outputs: ModelOutputs, context?: RowContext): Credibility<Name>[];
  /** The same calibration at another alpha. */
  withAlpha(alpha: number): Predictor<Name>;
  /** Plain data for `JSON.stringify` and `loadPredictor`. */
  toJSON(): Stored;
}
