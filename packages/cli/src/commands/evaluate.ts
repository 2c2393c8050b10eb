import { Command } from 'commander';
import { isClassifier } from '../classifier/read-model.ts';
import type { EvaluateFlags } from '../evaluate/write-findings.ts';
import { checkOutputs } from '../flags/check-outputs.ts';
import { OUTPUTS_FILE, withOutputOptions } from '../flags/file-options.ts';
import { FOR_INTERVALS, wantsIntervals, withIntervalOptions } from '../flags/interval-options.ts';
import { FOR_OUTPUTS, withClassifierOptions } from '../flags/model-options.ts';
import { share, wholeNumber } from '../flags/parsers.ts';
import { refuseGiven } from '../flags/refuse-flags.ts';

/** `uq evaluate MODEL TEST` and `uq evaluate OUTPUTS`. */
export function evaluateCommand(): Command {
  const command = new Command('evaluate')
    .description(
      "Test a classifier on labelled rows, or measure a model's outputs and recommend a method for them.",
    )
    .argument('<file>', `a classifier from uq fit, or ${OUTPUTS_FILE}`)
    .argument('[test]', 'after a classifier: labelled rows that it was not fitted on')
    .option('--out <file>', 'where to write the HTML report', 'uq-report.html')
    .option('--no-report', 'write no HTML report')
    .option('--json', 'print the figures as JSON')
    .option('--alpha <share>', 'for outputs: the share of true classes that sets may miss', share, 0.1)
    .option(
      '--splits <number>',
      'for outputs: how often to calibrate on half and test on the rest',
      wholeNumber(2),
      20,
    )
    .option('--seed <number>', 'for outputs: decides the splits and the draws', wholeNumber(0), 0);
  withClassifierOptions(command)
    .option('--against <classifier>', 'another classifier, to compare with on the same rows')
    .optionsGroup(FOR_OUTPUTS)
    .option('--ood <file>', "the same model's outputs on input of no known class");
  return withIntervalOptions(withOutputOptions(command)).action(
    async (file: string, test: string | undefined, flags: EvaluateFlags) => {
      if (flags.report) checkOutputs([flags.out, '-'], [file, test], flags);
      if ((await isClassifier(file)) && test === undefined)
        throw new Error(`${file} is a classifier. Give labelled rows to test it on: uq evaluate MODEL TEST.`);
      if (test !== undefined) {
        const forOutputs = [FOR_OUTPUTS, FOR_INTERVALS, 'alpha', 'splits', 'seed', 'input'];
        refuseGiven(command, forOutputs, 'A classifier is tested as it is, and uq calibrate changes it.');
        return (await import('../evaluate/evaluate-classifier.ts')).evaluateClassifier(file, test, flags);
      }
      if (wantsIntervals(command))
        return (await import('../intervals/evaluate-intervals.ts')).evaluateIntervalFile(file, flags);
      return (await import('../evaluate/evaluate-file.ts')).evaluateFile(file, flags);
    },
  );
}
