import { Command } from 'commander';
import { isClassifier } from '../classifier/read-model.ts';
import { checkOutputs } from '../flags/check-outputs.ts';
import { OUTPUTS_FILE, READING, withOutputOptions } from '../flags/file-options.ts';
import type { Flags } from '../flags/flags.ts';
import { FOR_INTERVALS, wantsIntervals, withIntervalOptions } from '../flags/interval-options.ts';
import { FOR_CLASSIFIERS, FOR_OUTPUTS, METHODS, withLimitOptions } from '../flags/model-options.ts';
import { choice, numberOr, share, wholeNumber } from '../flags/parsers.ts';
import { refuseGiven } from '../flags/refuse-flags.ts';

/** `uq calibrate FILE`. */
export function calibrateCommand(): Command {
  const command = new Command('calibrate')
    .description(
      "Make a predictor from labelled outputs that the model did not train on, or change a classifier's promises.",
    )
    .argument('<file>', `a classifier from uq fit, or ${OUTPUTS_FILE}`)
    .option(
      '--alpha <share>',
      "the share of true classes that sets may miss (default: 0.1, or the classifier's)",
      share,
    )
    .option('--out <file>', 'where to write the predictor or the classifier (default: stdout)')
    .option('--delta <share>', 'make coverage hold for this one file, with probability 1 - delta', share)
    .option('--seed <number>', 'decides the draws and the rows that are set aside', wholeNumber(0), 0);
  withLimitOptions(command)
    .optionsGroup(FOR_CLASSIFIERS)
    .option('--false-alarm-rate <share>', 'the share of familiar rows that may be flagged', share)
    .option('--weights <path>', "where the encoder's weights or folder are now")
    .optionsGroup(FOR_OUTPUTS)
    .addOption(
      choice(
        '--method <name>',
        'the score; auto picks the smallest sets (default: ecp for logits, otherwise lac)',
        METHODS,
      ),
    )
    .addOption(
      choice('--condition-on <what>', 'make coverage hold for each class or cluster', ['class', 'cluster']),
    )
    .option('--temperature <number>', 'divides the logits, or fit (default: 1)', numberOr('fit'))
    .option(
      '--lambda <number>',
      'the weight of raps or saps, or size or adaptivity to tune it',
      numberOr('size', 'adaptivity'),
    )
    .option('--k-reg <number>', 'how many classes raps leaves unpenalised, or fit', numberOr('fit'))
    .option('--no-empty', 'put the most likely class in a set that would be empty')
    .option('--no-randomized', 'use no random draw in the methods that have one');
  return withIntervalOptions(withOutputOptions(command))
    .option('--fold-column <name>', "for CV+: the column of each row's fold, from 0")
    .option('--asymmetric', 'give each end of an interval its own threshold')
    .action(async (file: string, flags: Flags) => {
      checkOutputs([flags.out], [file], flags);
      if (await isClassifier(file)) {
        const forOutputs = [FOR_OUTPUTS, FOR_INTERVALS, READING, 'delta', 'seed'];
        refuseGiven(command, forOutputs, `${file} is a classifier from uq fit.`);
        return (await import('../classifier/recalibrate-file.ts')).recalibrateFile(file, flags);
      }
      if (wantsIntervals(command))
        return (await import('../intervals/calibrate-intervals.ts')).calibrateIntervalFile(file, flags);
      return (await import('../sets/calibrate-file.ts')).calibrateFile(file, flags);
    });
}
