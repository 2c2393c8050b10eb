import { type Examples, type LabelledFlags, readLabelledOutputs } from '@uq/files';
import { findWrongLabels, type LabelVerdicts } from '@uq/osdg-nl/labels';
import { UqError } from '@uq/tensor-utils';
import { checkOut } from '../terminal/output.ts';
import { type InputFlags, readInput } from './read-input.ts';
import type { TrainingFlags } from './train-network.ts';

/** The flags of `uq labels` that decide its verdicts. */
export interface JudgingFlags extends InputFlags, LabelledFlags, TrainingFlags {
  out?: string;
}

/** A file's labels, and what is thought of each. */
export type JudgedLabels = Pick<Examples, 'labels' | 'classes' | 'ids'> & LabelVerdicts;
type Note = (text: string) => void;

async function judgeOutputs(path: string, flags: JudgingFlags, note: Note): Promise<JudgedLabels> {
  const stray = (['epochs', 'partition', 'model', 'size'] as const).find((flag) => flags[flag] !== undefined);
  if (stray)
    throw new UqError(
      'INVALID_OPTION',
      `No network runs on ${flags.input}. Leave out --${stray} or --input.`,
    );
  const { kind, rows, labels, classCount, ids, classes } = await readLabelledOutputs(path, flags, note);
  const names = classes ?? Array.from({ length: classCount }, (_, k) => String(k));
  return { labels, classes: names, ids, ...(await findWrongLabels({ [kind]: rows, labels })) };
}

/** Reads a file or folder, and judges its labels. TensorFlow.js is loaded only where a network runs. */
export async function judgeFile(path: string, flags: JudgingFlags, note: Note): Promise<JudgedLabels> {
  if (flags.input) return judgeOutputs(path, flags, note);
  const examples = await readInput(path, flags, note);
  const { inputs, labels, files = [] } = examples;
  checkOut(flags.out, files);
  const trains = inputs.shape.length > 2 || flags.epochs !== undefined || flags.partition;
  const verdicts = trains
    ? await (await import('./train-network.ts')).trainNetwork(examples, flags)
    : await findWrongLabels({ inputs, labels }, { seed: flags.seed });
  return { ...examples, ...verdicts };
}
