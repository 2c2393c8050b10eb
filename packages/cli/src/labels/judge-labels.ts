import { existsSync } from 'node:fs';
import { areRecords, fitRecordEncoder } from '@uq/embed/records';
import { type OutputsOptions, readInputs, readOutputs } from '@uq/files';
import { isImageSet } from '@uq/files/images';
import { findWrongLabels, type WrongLabels } from '@uq/osdg-nl/labels';
import { readTraining, type TrainingFlags } from '../fit/read-training.ts';
import { readOptions } from '../flags/reading-flags.ts';
import { refuseFlags } from '../flags/refuse-flags.ts';
import type { RowFlags } from '../predict/write-rows.ts';
import { checkOut } from '../terminal/output.ts';
import type { NetworkFlags } from './train-network.ts';

/** The flags of `uq labels`. */
export interface LabelsFlags extends OutputsOptions, Omit<TrainingFlags, 'backend'>, NetworkFlags, RowFlags {
  top?: number;
}

/** A file's labels, and what is thought of each. */
interface JudgedLabels {
  labels: ArrayLike<number>;
  classes?: readonly string[];
  /** Each row's place in the file, where some were left out. */
  rows?: ArrayLike<number>;
  ids?: readonly string[];
  found: WrongLabels;
}

const EMBEDDER_FLAGS = ['model', 'weights', 'textColumn'] as const;

/** Judges by a classifier's out-of-fold outputs. */
async function judgeOutputs(path: string, flags: LabelsFlags): Promise<JudgedLabels> {
  refuseFlags(
    flags,
    ['epochs', 'partition', 'size', ...EMBEDDER_FLAGS],
    `No network runs on ${flags.input}.`,
  );
  refuseFlags(flags, ['groupColumn'], `The folds of these ${flags.input} are already made.`);
  const { data, labels, classes, ids } = await readOutputs(path, readOptions(flags));
  return { labels, classes, ids, found: await findWrongLabels(data) };
}

/** Judges by a small network that is trained on the pixels or numbers. */
async function judgeByTraining(path: string, flags: LabelsFlags): Promise<JudgedLabels> {
  refuseFlags(
    flags,
    EMBEDDER_FLAGS,
    '--epochs and --partition train a network on pixels or numbers, such as those of uq embed.',
  );
  const examples = await readInputs(path, { ...readOptions(flags), size: flags.size });
  checkOut(flags.out, examples.files ?? []);
  const { trainNetwork } = await import('./train-network.ts');
  return { ...examples, found: await trainNetwork(examples, flags) };
}

/** Judges by the rows, records or embeddings that `uq fit` would take, so that both list the same rows. */
async function judgeFeatures(path: string, flags: LabelsFlags): Promise<JudgedLabels> {
  if (flags.textColumn === undefined && existsSync(path) && !(await isImageSet(path)))
    refuseFlags(
      flags,
      ['model'],
      'A network takes a folder or zip of images, or the texts of --text-column.',
    );
  const { inputs, labels: names, groups, rows, ids, source } = await readTraining(path, flags);
  const images = source?.input === 'images' ? source.files.map((file) => file.source) : [];
  checkOut(
    flags.out,
    images.filter((place) => typeof place === 'string'),
  );
  const classes = [...new Set(names)].sort();
  const numbers = new Map(classes.map((name, k) => [name, k]));
  const labels = names.map((name) => numbers.get(name) as number);
  const features = areRecords(inputs) ? fitRecordEncoder(inputs).encode(inputs).features : inputs;
  const found = await findWrongLabels({ inputs: features, labels, groups }, { seed: flags.seed });
  return { labels, classes, rows, ids, found };
}

/** Reads a file or folder, and judges its labels. TensorFlow.js is loaded only where a network runs. */
export function judgeLabels(path: string, flags: LabelsFlags): Promise<JudgedLabels> {
  if (flags.input) return judgeOutputs(path, flags);
  return flags.epochs !== undefined || flags.partition
    ? judgeByTraining(path, flags)
    : judgeFeatures(path, flags);
}
