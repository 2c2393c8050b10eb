// The flags for a regression model's predictions.

import type { Command } from 'commander';
import { OUTPUTS_ONLY } from './file-options.ts';
import { FOR_CLASSIFIERS, FOR_OUTPUTS } from './model-options.ts';
import { refuseGiven } from './refuse-flags.ts';

/** Their heading in `--help`. */
export const FOR_INTERVALS = 'Regression:';

/** Adds the flags for intervals. `target` says what the command does with the true numbers. */
export function withIntervalOptions(command: Command, target = 'makes intervals, not sets'): Command {
  return command
    .optionsGroup(FOR_INTERVALS)
    .option('--target-column <name>', `the column of true numbers: ${target}`)
    .option(
      '--prediction-column <name>',
      'the column of point predictions (default: prediction, or one like it)',
    )
    .option('--lower-column <name>', 'the column of low quantiles (default: lower, or one like it)')
    .option('--upper-column <name>', 'the column of high quantiles (default: upper, or one like it)')
    .option(
      '--spread-column <name>',
      'the column of expected errors, which scale the intervals (default: spread)',
    )
    .option('--group-column <name>', 'make coverage hold for each group in this column');
}

/** Whether a command on a model's outputs is to make intervals or sets. Flags that have no use then are refused. */
export function wantsIntervals(command: Command): boolean {
  refuseGiven(command, [FOR_CLASSIFIERS], 'These outputs are no classifier from uq fit.');
  const intervals = command.getOptionValue('targetColumn') !== undefined;
  const forSets = [FOR_OUTPUTS, 'maxErrorRate', 'confidence', 'labelColumn', 'columns', ...OUTPUTS_ONLY];
  if (intervals) refuseGiven(command, forSets, '--target-column makes intervals, not sets.');
  else refuseGiven(command, [FOR_INTERVALS], 'Without --target-column, these are sets and not intervals.');
  return intervals;
}
