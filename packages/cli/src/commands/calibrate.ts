import type { PredictionsOptions } from '@uq/files';
import { Command, Option } from 'commander';
import { OUTPUTS_FILE, withOutputOptions } from '../flags/file-options.ts';
import { withIntervalOptions } from '../flags/interval-options.ts';
import { METHODS } from '../flags/methods.ts';
import { numberOr, share, wholeNumber } from '../flags/parsers.ts';
import type { CalibrateFlags } from '../sets/calibrate-file.ts';

/** `uq calibrate FILE`. */
export function calibrateCommand(): Command {
  const command = new Command('calibrate')
    .description(
      'Make a predictor of sets or intervals from labelled outputs that the model did not train on.',
    )
    .argument('<file>', OUTPUTS_FILE)
    .option('--alpha <share>', 'the share of true classes that sets may miss', share, 0.1)
    .option('--out <file>', 'where to write the predictor (default: stdout)')
    .addOption(
      new Option('--method <name>', 'the score (default: ecp for logits, otherwise lac)').choices(METHODS),
    )
    .option('--delta <share>', 'make coverage hold for this one file, with probability 1 - delta', share)
    .addOption(
      new Option('--condition-on <what>', 'make coverage hold for each class or cluster').choices([
        'class',
        'cluster',
      ]),
    )
    .option('--temperature <number>', 'divides the logits, or fit (default: 1)', numberOr('fit'))
    .option(
      '--lambda <number>',
      'the weight of raps or saps, or size or adaptivity to tune it',
      numberOr('size', 'adaptivity'),
    )
    .option('--k-reg <number>', 'how many classes raps leaves unpenalised, or fit', numberOr('fit'))
    .option('--no-empty', 'put the most likely class in a set that would be empty')
    .option('--no-randomized', 'use no random draw in the methods that have one')
    .option('--seed <number>', 'decides the draws and the rows that are set aside', wholeNumber(0), 0);
  const more = [
    new Option('--fold-column <name>', "for CV+: the column of each row's fold, from 0"),
    new Option('--asymmetric', 'give each end of an interval its own threshold'),
  ];
  return withIntervalOptions(withOutputOptions(command), true, more).action(
    async (file: string, flags: CalibrateFlags & PredictionsOptions) =>
      flags.targetColumn === undefined
        ? (await import('../sets/calibrate-file.ts')).calibrateFile(file, flags)
        : (await import('../intervals/calibrate-intervals.ts')).calibrateIntervalFile(file, flags),
  );
}
