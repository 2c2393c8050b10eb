import { Command } from 'commander';
import { finiteNumber } from '../flags/parsers.ts';
import type { ExportOptions, ExportSummary } from '../onnx/export-logits.ts';
import { progressLine } from '../terminal/progress-line.ts';
import { percent } from '../terminal/wording.ts';

interface Flags extends ExportOptions {
  cache?: string | false;
  json?: boolean;
}

const numbers = (text: string) => text.split(',').map(finiteNumber);

function describe({ images, classes, kind, top1, written }: ExportSummary): string {
  const accuracy = top1 === null ? 'no labels' : `top-1 ${percent(top1, 2)}`;
  return [
    `${images} images, ${classes} classes, ${kind}, ${accuracy}`,
    ...written.map((path) => `wrote ${path}`),
  ].join('\n');
}

async function run(model: string, folder: string, { cache, json, ...options }: Flags): Promise<void> {
  const { exportLogits } = await import('../onnx/export-logits.ts');
  const { defaultCacheDir } = await import('../onnx/output-cache.ts');
  const progress = progressLine();
  const summary = await exportLogits(model, folder, {
    ...options,
    cacheDir: cache === false ? undefined : (cache ?? defaultCacheDir()),
    onProgress: (done, total) => progress.show(`${done} of ${total} images`),
  }).finally(progress.clear);
  console.log(json ? JSON.stringify(summary) : describe(summary));
}

/** `uq logits MODEL FOLDER`. */
export function logitsCommand(): Command {
  return new Command('logits')
    .description('Run an ONNX classifier over images, and save its outputs as .npy files.')
    .argument('<model>', 'an .onnx file')
    .argument(
      '<folder>',
      'a folder or zip archive of images, in a folder for each class if they are labelled',
    )
    .option('--out <prefix>', "what the written files' paths begin with (default: the model's name)")
    .option('--classes <file>', 'the class folder of each output, one a line (default: the folders, sorted)')
    .option('--no-labels', 'do not take folders as classes')
    .option('--size <pixels>', "the side of the centre crop (default: the model's, or 224)", finiteNumber)
    .option('--resize <pixels>', 'the short side before the crop (default: size / 0.875)', finiteNumber)
    .option('--mean <r,g,b>', "subtracted from values in 0 to 1 (default: ImageNet's)", numbers)
    .option('--std <r,g,b>', "what they are then divided by (default: ImageNet's)", numbers)
    .option('--cache <dir>', 'where outputs are cached (default: $UQ_CACHE_DIR or ~/.cache/uq)')
    .option('--no-cache', 'neither read nor write the cache')
    .option('--json', 'print the summary as JSON')
    .action(run);
}
