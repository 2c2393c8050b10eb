import { IMAGE_MODELS } from '@uq/embed';
import { Command, Option } from 'commander';
import { backendOption } from '../flags/backend-option.ts';
import { withLabelOptions } from '../flags/file-options.ts';
import { wholeNumber } from '../flags/parsers.ts';
import type { LabelsFlags } from '../labels/rank-labels.ts';

/** `uq labels FILE`. */
export function labelsCommand(): Command {
  const command = new Command('labels')
    .description('Rank the rows by the probability that their labels are wrong.')
    .argument(
      '<file>',
      'embeddings, pixels or probabilities with labels, or a folder or .zip with a folder of images for each class',
    )
    .option('--out <file>', 'where to write the ranking (default: stdout)')
    .option('--json', 'write JSON Lines, not CSV')
    .option('--top <number>', 'only this many rows (default: all)', wholeNumber(1))
    .option(
      '--epochs <number>',
      'how long a network trains (default: 10, more for few images, none for rows of numbers)',
      wholeNumber(1),
    )
    .option('--partition', "split the rows by a network's training losses, as the EReLiFM paper does")
    .option(
      '--model <name>',
      `judge a folder's images by a pretrained network's features: ${IMAGE_MODELS.join(', ')}`,
    )
    .option(
      '--size <pixels>',
      "the side that a folder's images are resized to (default: 28, or 224 with --model)",
      wholeNumber(8),
    )
    .option(
      '--seed <number>',
      "decides the network's first weights and the order of the rows",
      wholeNumber(0),
      0,
    )
    .addOption(backendOption());
  const input = new Option(
    '--input <kind>',
    "the numbers are a classifier's out-of-fold outputs, not features",
  );
  return withLabelOptions(command)
    .addOption(input.choices(['logits', 'probabilities']))
    .action(async (file: string, flags: LabelsFlags) =>
      (await import('../labels/rank-labels.ts')).rankLabels(file, flags),
    );
}
