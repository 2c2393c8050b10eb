// The flags that the commands on a classifier or predictor share.

import type { Command } from 'commander';
import type { Flags } from './flags.ts';
import { withCacheOptions } from './network-options.ts';
import { share } from './parsers.ts';
import { refuseFlags } from './refuse-flags.ts';

/** Headings of `--help`. A command refuses the flags under one that does not suit its files. */
export const FOR_OUTPUTS = "Prediction sets from a model's outputs:";
export const FOR_CLASSIFIERS = 'With a classifier from uq fit:';

/** The choices of `--method`, in the order in which `uq evaluate` lists them. */
export const METHODS = ['ecp', 'lac', 'aps', 'raps', 'saps', 'margin', 'topk', 'auto', 'base'] as const;

/** Adds the flags that limit the share of wrong answers. */
export function withLimitOptions(command: Command): Command {
  return command
    .option(
      '--max-error-rate <share>',
      'hand rows over, so that at most this share of answers is wrong',
      share,
    )
    .option('--confidence <share>', 'the probability that this limit holds (default: 0.9)', share);
}

/** Refuses a confidence with no limit to apply to. */
export function checkLimit(flags: Flags): void {
  if (flags.maxErrorRate === undefined)
    refuseFlags(flags, ['confidence'], 'There is no --max-error-rate to hold.');
}

/** Adds the flags with which a classifier takes new texts or images. */
export function withClassifierOptions(command: Command): Command {
  return withCacheOptions(command.optionsGroup(FOR_CLASSIFIERS))
    .option('--text-column <name>', 'the column of texts (default: that of uq fit)')
    .option('--weights <path>', "where the encoder's weights or folder are now (default: as for uq fit)");
}
