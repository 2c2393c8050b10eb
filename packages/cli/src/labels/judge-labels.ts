import { areRecords, fitRecordEncoder } from '@uq/embed/records';
import { readInputs, readOutputs } from '@uq/files';
import { findWrongLabels, type WrongLabels } from '@uq/osdg-nl/labels';
import { checkNotInput } from '../flags/check-outputs.ts';
import type { Flags } from '../flags/flags.ts';
import { readOptions } from '../flags/reading-flags.ts';
import { refuseFlags } from '../flags/refuse-flags.ts';
import { applyCorrections, type CorrectedRows } from '../rows/apply-corrections.ts';
import { readTraining } from '../rows/read-training.ts';

/** A file's labelled rows, and what is thought of each. */
interface JudgedLabels {
  all: CorrectedRows;
  classes: readonly string[];
  found: WrongLabels;
}

const EMBEDDER_FLAGS = ['model', 'weights', 'textColumn'] as const;

/** Judges by a classifier's out-of-fold outputs. */
async function judgeOutputs(path: string, flags: Flags): Promise<JudgedLabels> {
  const forNetworks = ['epochs', 'partition', 'size', 'test', ...EMBEDDER_FLAGS] as const;
  refuseFlags(flags, forNetworks, `No network runs on ${flags.input}.`);
  refuseFlags(flags, ['groupColumn'], `The folds of these ${flags.input} are already made.`);
  const read = await readOutputs(path, readOptions(flags));
  const { name, kind, matrix, labels: given, ids, lines } = read;
  const { classes = Array.from({ length: Math.max(2, matrix.shape[1]) }, (_, k) => String(k)) } = read;
  const named = Array.from(given, (k) => classes[k]);
  const whole = { name, inputs: matrix, labels: named, rows: [...given.keys()], ids, lines };
  const all = await applyCorrections(whole, flags, classes);
  // Two classes may share a name, so a label that was not changed keeps its number.
  const labels = all.rows.map((row, k) =>
    all.labels[k] === named[row] ? given[row] : classes.indexOf(all.labels[k]),
  );
  return {
    all,
    classes,
    found: await findWrongLabels({ [kind]: all.inputs, labels, confirmed: all.confirmed }),
  };
}

/** Judges by a small network that is trained on the pixels or numbers. */
async function judgeByTraining(path: string, flags: Flags): Promise<JudgedLabels> {
  refuseFlags(
    flags,
    [...EMBEDDER_FLAGS, 'corrections', 'report', 'test'],
    '--epochs and --partition train a network on pixels or numbers, such as those of uq embed, and only rank the rows.',
  );
  const examples = await readInputs(path, { ...readOptions(flags), size: flags.size });
  checkNotInput(flags.out, examples.files ?? []);
  const { trainNetwork } = await import('./train-network.ts');
  const { classes } = examples;
  const all = {
    ...examples,
    labels: Array.from(examples.labels, (k) => classes[k]),
    confirmed: [],
    applied: [],
  };
  return { all, classes, found: await trainNetwork(examples, flags) };
}

/** Judges by the rows, records or embeddings that `uq fit` would take, so that both list the same rows. */
async function judgeFeatures(path: string, flags: Flags): Promise<JudgedLabels> {
  const all = await readTraining(path, flags);
  const { inputs, labels: names, groups, confirmed, texts } = all;
  const classes = [...new Set(names)].sort();
  const numbers = new Map(classes.map((name, k) => [name, k]));
  const labels = names.map((name) => numbers.get(name) as number);
  const features = areRecords(inputs) ? fitRecordEncoder(inputs).encode(inputs).features : inputs;
  const data = { inputs: features, labels, groups, confirmed, texts };
  return { all, classes, found: await findWrongLabels(data, { seed: flags.seed }) };
}

/** Reads a file or folder, and judges its labels. TensorFlow.js is loaded only where a network runs. */
export function judgeLabels(path: string, flags: Flags): Promise<JudgedLabels> {
  if (flags.input) return judgeOutputs(path, flags);
  return flags.epochs !== undefined || flags.partition
    ? judgeByTraining(path, flags)
    : judgeFeatures(path, flags);
}
