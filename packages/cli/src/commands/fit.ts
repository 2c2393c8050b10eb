import { Command } from 'commander';
import { withTrainingOptions } from '../flags/file-options.ts';
import type { FlagsWith } from '../flags/flags.ts';
import { withLimitOptions } from '../flags/model-options.ts';
import { choice, share } from '../flags/parsers.ts';

/** `uq fit INPUT`. */
export function fitCommand(): Command {
  const command = new Command('fit')
    .description(
      'Make a classifier from labelled examples: with sets, a flag for unfamiliar input, and the wrong labels.',
    )
    .argument('<input>', 'a table, a NumPy file, or a folder or .zip with a folder of images for each class')
    .option('--out <file>', 'where to write the classifier', 'model.safetensors')
    .option('--alpha <share>', 'the share of labels that sets may miss', share, 0.1)
    .option('--false-alarm-rate <share>', 'the share of familiar rows that may be flagged', share, 0.05);
  withLimitOptions(command)
    .addOption(choice('--head <name>', 'the head (default: the best on validation rows)', ['softmax', 'mlp']))
    .addOption(
      choice(
        '--promise <about>',
        'given: sets hold the label as it would be given, even where many are wrong',
        ['auto', 'given'],
      ).default('auto'),
    )
    .option('--report <file>', 'where to write the HTML report (default: beside the classifier, as .html)')
    .option('--no-report', 'write no HTML report')
    .option('--json', 'print the summary and all suspects as JSON');
  return withTrainingOptions(command).action(async (input: string, flags: FlagsWith<'out'>) =>
    (await import('../fit/fit-file.ts')).fitFile(input, flags),
  );
}
