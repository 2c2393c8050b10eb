import type { Label } from '@uq/tensor-utils';
import type { Level } from '../guarantee/level.ts';
import type { Evidence, Method, ScoreFunction, UtilityFunction } from '../scores/settings.ts';

/** How to calibrate. A setting that the method does not have is checked, and has no effect. */
export interface CalibrateOptions<Name extends Label = Label> extends Level {
  /** The score. Default `'ecp'` for logits, `'lac'` for probabilities. `'auto'` picks the smallest sets. */
  readonly method?: Method | 'auto' | ScoreFunction;
  /** The name of each column. Sets then hold names, and labels may be names. */
  readonly classes?: readonly Name[];
  /** Divides the logits before the softmax. Default 1. */
  readonly temperature?: number | 'fit';
  /** Whether APS, RAPS, SAPS, top-k and Base use a uniform draw for each row. Default true. */
  readonly randomized?: boolean;
  /** Decides the draws and the rows that are set aside. Default 0. */
  readonly seed?: number;
  /** If false, a set that would be empty holds the most likely class. Default true. */
  readonly allowEmpty?: boolean;
  /** The penalty of RAPS (default 0.1) or the weight of SAPS (default 0.2), or what to tune it for. */
  readonly lambda?: number | 'size' | 'adaptivity';
  /** How many classes RAPS leaves unpenalised. Default 5. */
  readonly kReg?: number | 'fit';
  /** Added to the denominator of ECP's cost. Default 1e-8; 0 is Eq. 10 as printed. */
  readonly epsilon?: number;
  /** ECP's activation. Default `'relu'`. */
  readonly evidence?: Evidence;
  /** ECP's prior probability of each class (Definition 2). Default equal. */
  readonly baseRates?: ArrayLike<number>;
  /** ECP's utility (Eq. 8). Default `'softmax'`. */
  readonly utility?: 'softmax' | 'uniform' | UtilityFunction;
  /** Makes coverage hold for each class, or for each cluster of classes with similar scores. */
  readonly conditionOn?: 'class' | 'cluster';
  /** With `conditionOn: 'cluster'`: how many clusters to appearance for, or the cluster of each class. */
  readonly clusters?: number | readonly Label[];
  /** The share of rows that is set aside when anything is fitted, tuned, picked or clustered. Default 0.3. */
  readonly tuningShare?: number;
}
