import { Command } from 'commander';
import { withTableOptions } from '../flags/file-options.ts';
import type { Flags } from '../flags/flags.ts';
import { backendOption, withCacheOptions } from '../flags/network-options.ts';
import { finiteNumber } from '../flags/parsers.ts';

const numbers = (text: string) => text.split(',').map(finiteNumber);

/** `uq logits MODEL FOLDER`. */
export function logitsCommand(): Command {
  const command = new Command('logits')
    .description('Run a classifier over images, and save its outputs as .npy files.')
    .argument('<model>', 'an .onnx file, or resnet18, resnet50 or vit-b-16 for the 1,000 classes of ImageNet')
    .argument('<folder>', 'a folder, .zip or Parquet file of images')
    .option('--out <prefix>', "what the written files' paths begin with (default: the model's name)")
    .option('--classes <file>', 'the class folder of each output, one a line (default: the folders, sorted)')
    .option(
      '--labels <file>',
      "a table of the images' files and labels (default: metadata.csv, or the folders)",
    )
    .option('--no-labels', 'do not take folders as classes')
    .option('--size <pixels>', "the side of the centre crop (default: the model's, or 224)", finiteNumber)
    .option('--resize <pixels>', 'the short side before the crop (default: size / 0.875)', finiteNumber)
    .option('--mean <r,g,b>', "subtracted from values in 0 to 1 (default: ImageNet's)", numbers)
    .option('--std <r,g,b>', "what they are then divided by (default: ImageNet's)", numbers)
    .option('--output <name>', "which of an ONNX model's outputs to take (default: the logits, by name)")
    .option('--weights <file>', "a named network's model.safetensors (default: from the Hugging Face hub)")
    .addOption(backendOption());
  return withCacheOptions(withTableOptions(command))
    .option('--json', 'print the summary as JSON')
    .action(async (model: string, folder: string, flags: Flags) =>
      (await import('../logits/export-logits.ts')).exportLogits(model, folder, flags),
    );
}
