import type { PredictionsOptions } from '@uq/files';
import { UqError } from '@uq/tensor-utils';
import { Command } from 'commander';
import type { EvaluateFlags } from '../evaluate/measure-file.ts';
import { OUTPUTS_FILE, withOutputOptions } from '../flags/file-options.ts';
import { withIntervalOptions } from '../flags/interval-options.ts';
import { share, wholeNumber } from '../flags/parsers.ts';

/** `uq evaluate FILE`. */
export function evaluateCommand(): Command {
  const command = new Command('evaluate')
    .description('Measure accuracy and calibration, compare the conformal methods, and recommend one.')
    .argument('<file>', OUTPUTS_FILE)
    .option('--alpha <share>', 'the share of true classes that sets may miss', share, 0.1)
    .option('--ood <file>', "the same model's outputs on input of no known class")
    .option(
      '--splits <number>',
      'how often to split the rows into calibration and test halves',
      wholeNumber(2),
      20,
    )
    .option('--seed <number>', 'decides the splits and the draws', wholeNumber(0), 0)
    .option('--out <file>', 'where to write the HTML report', 'uq-report.html')
    .option('--no-report', 'write no HTML report')
    .option('--json', 'print the figures as JSON');
  return withIntervalOptions(withOutputOptions(command), true).action(
    async (file: string, flags: EvaluateFlags & PredictionsOptions) => {
      if (flags.report && flags.out === '-')
        throw new UqError('INVALID_OPTION', '--out is -, but stdout takes the figures. Give a file.');
      if (flags.report)
        (await import('../terminal/output.ts')).checkOutputs(
          [flags.out, '-'],
          [file, flags.labels, flags.classes, flags.ood],
        );
      if (flags.targetColumn === undefined)
        await (await import('../evaluate/evaluate-file.ts')).evaluateFile(file, flags);
      else await (await import('../intervals/evaluate-intervals.ts')).evaluateIntervalFile(file, flags);
    },
  );
}
