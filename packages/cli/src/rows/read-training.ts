// The input of `uq fit` and `uq labels`, as labelled records or rows of numbers.

import { collectRows, DEFAULT_IMAGE_MODEL, type EmbedderDescription, type Embeddings } from '@uq/embed';
import { fitRecordEncoder } from '@uq/embed/records';
import { type FileRecord, readInputs, type Values } from '@uq/files';
import { statPath } from '@uq/files/disk';
import { isImageSet } from '@uq/files/images';
import { findShared } from '@uq/osdg-nl/labels';
import type { Flags } from '../flags/flags.ts';
import { readOptions } from '../flags/reading-flags.ts';
import { refuseFlags } from '../flags/refuse-flags.ts';
import { applyCorrections, type CorrectedRows } from './apply-corrections.ts';
import { chooseEmbedder, embedSource } from './embed-source.ts';
import { type Recipe, readNewRows } from './new-rows.ts';
import { labelledRows, readSource } from './read-source.ts';
import type { UserRows } from './user-rows.ts';

/** Corrected rows, with how they were read and embedded. */
interface Training extends CorrectedRows {
  inputs: Embeddings | FileRecord[];
  encoder?: EmbedderDescription;
  recipe: Recipe;
}

async function readTable(path: string, flags: Flags): Promise<Training> {
  if (path === '-' || statPath(path))
    refuseFlags(flags, ['model', 'size', 'weights'], 'Without --text-column, a table needs no embedding.');
  const read = await readInputs(path, { ...readOptions(flags), records: true });
  const { records, classes, features, layout } = read;
  const labels = Array.from(read.labels, (k) => classes[k]);
  const featureCount = layout?.keys.length ?? read.inputs.data.length / labels.length;
  const inputs: Training['inputs'] = records ?? {
    data: read.inputs.data,
    shape: [labels.length, featureCount],
  };
  const recipe = { features, featureCount, layout, labelColumn: flags.labelColumn };
  return applyCorrections({ ...read, inputs, labels, recipe }, flags);
}

async function embedAll(source: UserRows, embedder: EmbedderDescription, flags: Flags) {
  console.error(
    `${source.name}: embedding ${source.rows.length} ${source.images ? 'images' : 'texts'} with ${embedder.model}.`,
  );
  const stream = await embedSource(source, embedder, flags);
  return { inputs: await collectRows(stream).finally(stream.clear), encoder: stream.description };
}

async function readEmbedded(path: string, flags: Flags): Promise<Training> {
  const { textColumn, labelColumn } = flags;
  const source = await applyCorrections(labelledRows(await readSource(path, flags)), flags);
  const recipe = source.images ? { whites: source.whites } : { textColumn, labelColumn };
  return {
    ...source,
    recipe,
    ...(await embedAll(source, chooseEmbedder(source, flags, DEFAULT_IMAGE_MODEL), flags)),
  };
}

/** Reads test rows as the training rows were read, and finds those that the two share. */
async function findTestRows(
  path: string,
  { inputs, recipe, encoder, texts, images }: Training,
  flags: Flags,
) {
  const table = Array.isArray(inputs) ? fitRecordEncoder(inputs) : undefined;
  // What says where the training labels are, and which split holds them, is not about this file.
  const reading = {
    ...flags,
    labels: undefined,
    labelColumn: undefined,
    groupColumn: undefined,
    split: undefined,
    // Columns with headings are found by them, so the file need not have those that were left out.
    ignoreColumns: recipe.features ? undefined : flags.ignoreColumns,
  };
  // Of a folder of images, the held-out split is read only where labels are looked for.
  const asHeldOut = images && { labelled: true, idColumn: undefined };
  const fitted = { encoder, columns: table?.columns, metadata: recipe };
  const test = await readNewRows(fitted, path, { ...reading, ...asHeldOut });
  const [trained, tested] = [inputs, (encoder ? await embedAll(test, encoder, flags) : test).inputs].map(
    (some) => (table ? table.encode(some as FileRecord[]).features : (some as Embeddings | Values[])),
  );
  return { ...test, shared: await findShared(trained, tested, { texts: texts?.concat(test.texts ?? []) }) };
}

/** Reads a table, or embeds images or texts. Applies `--corrections`, and compares the rows with `--test`. */
export async function readTraining(path: string, flags: Flags): Promise<Training> {
  const isTable = flags.textColumn === undefined && !(await isImageSet(path));
  const training = await (isTable ? readTable : readEmbedded)(path, flags);
  return flags.test === undefined
    ? training
    : { ...training, test: await findTestRows(flags.test, training, flags) };
}
