import { IMAGE_MODELS } from '@uq/embed';
import { Command, Option } from 'commander';
import type { EmbedFlags } from '../embed/embed-file.ts';
import { backendOption } from '../flags/backend-option.ts';
import { withCacheOptions } from '../flags/cache-options.ts';
import { withTableOptions } from '../flags/file-options.ts';
import { wholeNumber } from '../flags/parsers.ts';

/** `uq embed INPUT`. */
export function embedCommand(): Command {
  const command = new Command('embed')
    .description('Turn images or texts into embeddings, with a pretrained model.')
    .argument('<input>', 'a folder, .zip or Parquet file of images; or a table of texts')
    .option(
      '--model <name>',
      `for images: ${IMAGE_MODELS.join(', ')} (default: resnet18); for texts: the hub id or folder of a sentence encoder in ONNX (default: Xenova/all-MiniLM-L6-v2)`,
    )
    .option(
      '--out <file>',
      'a .npz, .csv or .jsonl file; - is CSV on stdout (default: INPUT.embeddings.npz, here)',
    )
    .option(
      '--labels <file>',
      "a table of the images' files and labels (default: metadata.csv, or the folders)",
    )
    .option('--no-labels', 'take no labels, from folders or from a column');
  withCacheOptions(command)
    .optionsGroup('Images:')
    .option('--size <pixels>', 'the side of the square that the network sees (default: 224)', wholeNumber(14))
    .option('--weights <file>', "the network's model.safetensors (default: from the Hugging Face hub)")
    .addOption(backendOption())
    .addOption(
      new Option(
        '--precision <name>',
        'bfloat16 is faster where the device has it (default: float32)',
      ).choices(['float32', 'bfloat16']),
    )
    .optionsGroup('Tables:')
    .option('--text-column <name>', 'the column of texts, by name or number');
  return withTableOptions(command).action(async (input: string, flags: EmbedFlags) =>
    (await import('../embed/embed-file.ts')).embedFile(input, flags),
  );
}
