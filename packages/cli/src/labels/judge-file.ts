import { existsSync } from 'node:fs';
import { defaultCacheDir, embedImages } from '@uq/embed';
import {
  type FileInputs,
  holdsImages,
  type InputsOptions,
  type OutputsOptions,
  readInputs,
  readOutputs,
} from '@uq/files';
import { findWrongLabels, type WrongLabels } from '@uq/osdg-nl/labels';
import { embeddingProgress } from '@uq/report';
import { readOptions } from '../flags/reading-flags.ts';
import { refuseFlags } from '../flags/refuse-flags.ts';
import { checkOut } from '../terminal/output.ts';
import type { TrainingFlags } from './train-network.ts';

/** The flags of `uq labels` that decide its verdicts. */
export interface JudgingFlags extends OutputsOptions, TrainingFlags {
  size?: number;
  model?: string;
  out?: string;
}

/** A file's labels, and what is thought of each. */
type JudgedLabels = Pick<FileInputs, 'labels' | 'ids'> &
  Partial<Pick<FileInputs, 'classes' | 'rows'>> &
  WrongLabels;

/** With `--model`, a folder's images come as that network's features. */
function embedder({ model, size, backend }: JudgingFlags): InputsOptions['embed'] {
  if (model === undefined) return undefined;
  const { onProgress, clear } = embeddingProgress('images');
  const options = { backend, cacheDir: defaultCacheDir(), onProgress };
  return (images) => embedImages(images, { model, size }, options).finally(clear);
}

/** Reads a file or folder, and judges its labels. TensorFlow.js is loaded only where a network runs. */
export async function judgeFile(path: string, flags: JudgingFlags): Promise<JudgedLabels> {
  if (flags.input) {
    refuseFlags(flags, ['epochs', 'partition', 'model', 'size'], `No network runs on ${flags.input}.`);
    const { data, labels, classes, ids } = await readOutputs(path, readOptions(flags));
    return { labels, classes, ids, ...(await findWrongLabels(data)) };
  }
  if (existsSync(path) && !holdsImages(path))
    refuseFlags(
      flags,
      ['model'],
      'Only a folder or zip of images is embedded here; a table of texts goes to uq embed.',
    );
  const examples = await readInputs(path, {
    ...readOptions(flags),
    size: flags.size,
    embed: embedder(flags),
  });
  const { inputs, labels, files = [] } = examples;
  checkOut(flags.out, files);
  const trains = inputs.shape.length > 2 || flags.epochs !== undefined || flags.partition;
  const verdicts = trains
    ? await (await import('./train-network.ts')).trainNetwork(examples, flags)
    : await findWrongLabels({ inputs, labels }, { seed: flags.seed });
  return { ...examples, ...verdicts };
}
