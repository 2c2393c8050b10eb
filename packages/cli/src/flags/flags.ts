import type { FitClassifierOptions } from '@uq/auto';
import type { CalibrateOptions } from '@uq/conformal';
import type { EmbedOptions, OnnxClassifierOptions } from '@uq/embed';
import type { OutputsOptions, PredictionsOptions } from '@uq/files';

/**
 * The flags of all commands, as commander gives them. A flag has one name and one meaning in every command that has
 * it, and most are the libraries' options of that name. False stands for a flag's `--no-` form.
 */
export interface Flags
  extends Omit<OutputsOptions, 'labels'>,
    PredictionsOptions,
    Omit<CalibrateOptions, 'classes' | 'allowEmpty'>,
    Pick<FitClassifierOptions, 'falseAlarmRate' | 'maxErrorRate' | 'confidence' | 'head' | 'promise'>,
    Pick<EmbedOptions, 'backend' | 'precision'>,
    OnnxClassifierOptions {
  out?: string;
  report?: string | boolean;
  json?: boolean;
  labels?: string | false;
  textColumn?: string;
  model?: string;
  weights?: string;
  cache?: string | false;
  corrections?: string;
  test?: string;
  against?: string;
  ood?: string;
  splits?: number;
  empty?: boolean;
  asymmetric?: boolean;
  inOrder?: boolean;
  top?: number;
  epochs?: number;
  partition?: boolean;
}

/** The flags of a command that gives these ones a default. */
export type FlagsWith<Given extends keyof Flags> = Flags & Required<Pick<Flags, Given>>;
