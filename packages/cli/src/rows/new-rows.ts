// A user's file, read as the rows of a fit were read.
import type { ClassifierInputs, TrustedClassifier } from '@uq/auto';
import { type FittedInputs, type InputBatch, streamInputs } from '@uq/files';
import { invalidFile, statPath } from '@uq/files/disk';
import { imageItems, isImageSet } from '@uq/files/images';
import { refuseModel } from '../classifier/read-model.ts';
import { readOptions } from '../flags/reading-flags.ts';
import { refuseFlags } from '../flags/refuse-flags.ts';
import { readSource, type SourceFlags } from './read-source.ts';
import { pickRows, type UserRows } from './user-rows.ts';

/** How `uq fit` read its file. It is the classifier's `metadata`, so that new files are read alike. */
export type Recipe = FittedInputs & Pick<SourceFlags, 'textColumn' | 'whites'>;

type Fitted = Pick<TrustedClassifier, 'encoder' | 'columns' | 'metadata'>;

/** So many texts or images are answered at a time. */
const BATCH_ROWS = 10_000;

/** A classifier of records from a program has no layout, and its records' keys are the headings. */
export function recipeOf({ metadata, columns }: Fitted): Recipe {
  if (!columns) return Object(metadata);
  const types = new Map(columns.map(({ name, type }) => [name, type]));
  const keys = [...types.keys()];
  return { ...(Object(metadata).layout ? Object(metadata) : { features: keys, layout: { keys } }), types };
}

/** Rows as a classifier takes them. */
export const inputsOf = ({ images, texts, inputs }: UserRows) =>
  (images ? imageItems(images) : (texts ?? inputs)) as ClassifierInputs;

/** Opens the file's texts or images, or the stream of its table. Another kind of file than the fit's is refused. */
async function openAlike(model: Fitted, path: string, flags: SourceFlags) {
  await refuseModel(path);
  const [input, recipe] = [model.encoder?.input, recipeOf(model)];
  const fitted = `The classifier was fitted on ${input === 'text' ? 'texts' : (input ?? 'a table')}.`;
  if (input !== 'text') refuseFlags(flags, ['textColumn'], fitted);
  if (input === 'images' && !flags.labelled) refuseFlags(flags, ['labelColumn', 'sheet'], fitted);
  const isImages = await isImageSet(path);
  if (input === 'images' ? !isImages && statPath(path) : isImages && !path.endsWith('.zip'))
    throw invalidFile(path, `is the wrong kind of input. ${fitted} Give it the same kind.`);
  if (!input)
    return streamInputs(path, recipe, readOptions({ ...flags, labels: undefined, classes: undefined }));
  const { textColumn = recipe.textColumn, labelled = false } = flags;
  return readSource(path, { ...flags, textColumn, whites: recipe.whites, labelled, heldOut: true });
}

/** A file's rows in batches, which need no labels. */
export async function* streamNewRows(model: Fitted, path: string, flags: SourceFlags) {
  const opened = await openAlike(model, path, flags);
  if ('batches' in opened) return yield* opened.batches;
  for (let from = 0; from < opened.rows.length; from += BATCH_ROWS) {
    const batch = pickRows(opened, opened.rows.slice(from, from + BATCH_ROWS));
    yield { rows: inputsOf(batch), ids: batch.ids };
  }
}

/** All of them at once. With `flags.labelled`, texts and images come with their labels. */
export async function readNewRows(model: Fitted, path: string, flags: SourceFlags): Promise<UserRows> {
  const opened = await openAlike(model, path, flags);
  if (!('batches' in opened)) return opened;
  const batches: InputBatch[] = [];
  for await (const batch of opened.batches) batches.push(batch);
  const inputs = batches.flatMap<InputBatch['rows'][number]>((batch) => batch.rows);
  const [{ ids, lines }] = batches;
  return {
    name: opened.name,
    inputs,
    rows: [...inputs.keys()],
    ids: ids && batches.flatMap((batch) => batch.ids ?? []),
    lines: lines && { ...lines, numbers: batches.flatMap((batch) => batch.lines?.numbers ?? []) },
  };
}
