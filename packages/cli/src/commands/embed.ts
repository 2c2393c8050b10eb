import { Command } from 'commander';
import { withTableOptions } from '../flags/file-options.ts';
import type { Flags } from '../flags/flags.ts';
import { withEncoderOptions } from '../flags/network-options.ts';
import { choice } from '../flags/parsers.ts';

/** `uq embed INPUT`. */
export function embedCommand(): Command {
  const command = new Command('embed')
    .description('Turn images or texts into embeddings, with a pretrained model.')
    .argument('<input>', 'a folder, .zip or Parquet file of images; or a table of texts')
    .option(
      '--out <file>',
      'a .npz, .csv or .jsonl file; - is CSV on stdout (default: INPUT.embeddings.npz, here)',
    )
    .option(
      '--labels <file>',
      "a table of the images' files and labels (default: metadata.csv, or the folders)",
    )
    .option('--no-labels', 'take no labels, from folders or from a column');
  withEncoderOptions(command, 'resnet18')
    .addOption(
      choice('--precision <name>', 'bfloat16 is faster where the device has it (default: float32)', [
        'float32',
        'bfloat16',
      ]),
    )
    .optionsGroup('Tables:');
  return withTableOptions(command).action(async (input: string, flags: Flags) =>
    (await import('../embed/embed-file.ts')).embedFile(input, flags),
  );
}
