import { describeValue, UqError } from '../../core/checks/errors.ts';
import { checkChoice, checkKeys, checkNumber } from '../../core/checks/options.ts';
import type { Module } from '../../nn/base/module.ts';
import { getWeights, type Weights } from '../../nn/storage/weights.ts';
import type { EpochReport } from './task.ts';

/** When to give up. */
export interface EarlyStoppingOptions {
  /** The validation figure to watch. Default `'loss'`. */
  metric?: string;
  /** Default: `'min'` for a metric whose name ends in "loss", `'max'` for `'accuracy'`; any other must say. */
  mode?: 'min' | 'max';
  /** Stops after this many epochs in a row with no improvement. Default 5. */
  patience?: number;
  /** A smaller change is no improvement. Default 0. */
  minDelta?: number;
  /** Whether training ends on the best epoch's weights. Default `true`. */
  restoreBest?: boolean;
}

/** The best epoch so far. */
export interface BestEpoch {
  epoch: number;
  value: number;
  weights?: Weights;
}

/** Checks the options and fills in their defaults. */
export function readEarlyStopping(options: EarlyStoppingOptions): Required<EarlyStoppingOptions> {
  checkKeys('earlyStopping', options, ['metric', 'mode', 'patience', 'minDelta', 'restoreBest']);
  const { metric = 'loss' } = options;
  const usual = metric === 'accuracy' ? 'max' : undefined;
  const { mode = /loss$/i.test(metric) ? 'min' : usual } = options;
  return {
    metric,
    mode: checkChoice('earlyStopping.mode', mode, ['min', 'max']),
    patience: checkNumber('earlyStopping.patience', options.patience ?? 5, { integer: true, min: 1 }),
    minDelta: checkNumber('earlyStopping.minDelta', options.minDelta ?? 0, { min: 0 }),
    restoreBest: checkChoice('earlyStopping.restoreBest', options.restoreBest ?? true, [true, false]),
  };
}

/** The better of `best` and the epoch that has just ended. */
export async function betterEpoch(
  best: BestEpoch | undefined,
  { epoch, validation = {} }: EpochReport,
  module: Module,
  { metric, mode, minDelta, restoreBest }: Required<EarlyStoppingOptions>,
): Promise<BestEpoch> {
  const value = validation[checkChoice('earlyStopping.metric', metric, Object.keys(validation))];
  if (typeof value !== 'number' || Number.isNaN(value)) {
    throw new UqError(
      'NON_FINITE',
      `The validation ${metric} of epoch ${epoch} is ${describeValue(value)}. Check the validation data.`,
    );
  }
  if (best && !((mode === 'min' ? best.value - value : value - best.value) > minDelta)) return best;
  return { epoch, value, weights: restoreBest ? await getWeights(module) : undefined };
}
