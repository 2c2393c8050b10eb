import { existsSync } from 'node:fs';
import { defaultCacheDir, embedImages } from '@uq/embed';
import { type FileInputs, type InputsOptions, type OutputsOptions, readInputs, readOutputs } from '@uq/files';
import { isImageSet } from '@uq/files/images';
import { findWrongLabels, type WrongLabels } from '@uq/osdg-nl/labels';
import { embeddingProgress, percent } from '@uq/report';
import { readOptions } from '../flags/reading-flags.ts';
import { refuseFlags } from '../flags/refuse-flags.ts';
import { type RowFlags, writeRows } from '../predict/write-rows.ts';
import { checkOut, note } from '../terminal/output.ts';
import type { TrainingFlags } from './train-network.ts';

/** The flags of `uq labels`. */
export interface LabelsFlags extends OutputsOptions, TrainingFlags, RowFlags {
  size?: number;
  model?: string;
  top?: number;
}

/** A file's labels, and what is thought of each. */
type JudgedLabels = Pick<FileInputs, 'labels' | 'ids'> &
  Partial<Pick<FileInputs, 'classes' | 'rows'>> &
  WrongLabels;

/** With `--model`, a folder's images come as that network's features. */
function embedder({ model, size, backend }: LabelsFlags): InputsOptions['embed'] {
  if (model === undefined) return undefined;
  const { onProgress, clear } = embeddingProgress('images');
  const options = { backend, cacheDir: defaultCacheDir(), onProgress };
  return (images) => embedImages(images, { model, size }, options).finally(clear);
}

/** Reads a file or folder, and judges its labels. TensorFlow.js is loaded only where a network runs. */
async function judgeFile(path: string, flags: LabelsFlags): Promise<JudgedLabels> {
  if (flags.input) {
    refuseFlags(flags, ['epochs', 'partition', 'model', 'size'], `No network runs on ${flags.input}.`);
    const { data, labels, classes, ids } = await readOutputs(path, readOptions(flags));
    return { labels, classes, ids, ...(await findWrongLabels(data)) };
  }
  if (existsSync(path) && !(await isImageSet(path)))
    refuseFlags(
      flags,
      ['model'],
      'A network takes a folder or zip of images, and a table of texts goes to uq embed.',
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

/** `uq labels`: writes the rows, the most doubtful label first. */
export async function rankLabels(path: string, flags: LabelsFlags): Promise<void> {
  checkOut(flags.out, [path, flags.labels, flags.classes]);
  const { labels, classes, rows, ids, suspicion, suspect, predicted, selfConfidence } = await judgeFile(
    path,
    flags,
  );
  const nameOf = (label: number) => classes?.[label] ?? String(label);
  const order = [...labels.keys()].sort((a, b) => suspicion[b] - suspicion[a]).slice(0, flags.top);
  const records = order.map((row) => ({
    row: rows?.[row] ?? row,
    id: ids?.[row],
    fields: {
      label: nameOf(labels[row]),
      suggested: nameOf(predicted[row]),
      suspicion: Number(suspicion[row].toPrecision(5)),
      suspect: suspect[row],
    },
  }));
  await writeRows(
    [records],
    { names: Object.keys(records[0].fields), cells: Object.values, numbered: true },
    flags,
  );

  const suspects = suspect.filter(Boolean).length;
  const likely = selfConfidence.filter((probability) => probability > 0.5).length / labels.length;
  note(
    `${suspects} of ${labels.length} labels are suspect. The model finds ${percent(likely)} of all labels likelier than not.`,
  );
  if (likely < 1 / 3)
    note('It has learned little, so the ranking is weak. Embeddings serve better: see --model and uq embed.');
}
