import { Command } from 'commander';
import { withTrainingOptions } from '../flags/file-options.ts';
import type { Flags } from '../flags/flags.ts';
import { choice, wholeNumber } from '../flags/parsers.ts';

/** `uq labels FILE`. */
export function labelsCommand(): Command {
  const command = new Command('labels')
    .description(
      'Rank the rows by the probability that their labels are wrong, and mark outliers and copies.',
    )
    .argument(
      '<file>',
      'what uq fit takes: a table, a NumPy file, or a folder or .zip of images; or out-of-fold outputs, with --input',
    )
    .option('--out <file>', 'where to write the ranking (default: stdout)')
    .option('--json', 'write JSON Lines, not CSV')
    .option('--report <file>', 'also write an HTML page on which to review and correct the rows')
    .option('--top <number>', 'only this many rows (default: all)', wholeNumber(1))
    .option(
      '--epochs <number>',
      'train a small network for so long, on images of --size 28 by default, and judge by its features',
      wholeNumber(1),
    )
    .option('--partition', "split the rows by such a network's training losses, as the EReLiFM paper does");
  const help = "the numbers are a classifier's out-of-fold outputs, not features";
  return withTrainingOptions(command)
    .addOption(choice('--input <kind>', help, ['logits', 'probabilities']))
    .action(async (file: string, flags: Flags) =>
      (await import('../labels/rank-labels.ts')).rankLabels(file, flags),
    );
}
