// The input of `uq fit` as labelled rows of numbers.
import { basename, resolve } from 'node:path';
import { collectRows, type Embeddings } from '@uq/embed';
import { holdsImages, type ReadOptions, readInputs } from '@uq/files';
import { invalidFile } from '@uq/files/disk';
import {
  describeEmbedder,
  type EmbedderFlags,
  readSource,
  type Source,
  streamSource,
} from '../embed/source.ts';
import { readOptions } from '../flags/reading-flags.ts';
import { refuseFlags } from '../flags/refuse-flags.ts';
import { note } from '../terminal/output.ts';
import { DEFAULT_IMAGE_MODEL, type Recipe } from './recipe.ts';

/** The flags that say how to read and embed the input. */
export interface TrainingFlags extends ReadOptions, EmbedderFlags {
  textColumn?: string;
}

/** Labelled rows, and where they came from. */
export interface Training {
  name: string;
  inputs: Embeddings;
  labels: string[];
  /** Each row's place in the input, from 0. Those with no label are left out. */
  rows: number[];
  /** Each row's id. */
  ids?: string[];
  /** The images or texts, if the rows are their embeddings. */
  source?: Source;
  recipe: Recipe;
}

async function readNumbers(path: string, flags: TrainingFlags): Promise<Training> {
  refuseFlags(
    flags,
    ['model', 'size', 'weights'],
    'Without --text-column, a table is read as numbers, which need no embedding.',
  );
  const { name, inputs, labels, classes, rows, ids, features } = await readInputs(path, readOptions(flags));
  const width = inputs.data.length / labels.length;
  return {
    name,
    inputs: { data: inputs.data, shape: [labels.length, width] },
    labels: Array.from(labels, (k) => classes[k]),
    rows,
    ids,
    recipe: { features, featureCount: width, labelColumn: flags.labelColumn },
  };
}

/** Reads a table of numbers, or embeds images or texts. */
export async function readTraining(path: string, flags: TrainingFlags): Promise<Training> {
  const { textColumn } = flags;
  if (textColumn === undefined && !holdsImages(path)) return readNumbers(path, flags);
  refuseFlags(
    flags,
    ['labels', 'classes', 'columns', 'ignoreColumns'],
    'Images take their labels from their folders, and texts from --label-column.',
  );
  const name = basename(resolve(path));
  const whole = await readSource(path, flags);
  const { labels: given = [], input } = whole;
  const rows = [...given.keys()].filter((row) => given[row] !== '');
  if (rows.length === 0) {
    throw invalidFile(
      name,
      `has no labels. ${input === 'images' ? 'Put each image in a folder named for its class.' : 'Name their column with --label-column.'}`,
    );
  }
  if (rows.length < given.length)
    note(`${name}: rows with no label, which were left out: ${given.length - rows.length}.`);
  const [labels, ids] = [given, whole.ids].map((list) => rows.map((row) => list[row]));
  const source =
    whole.input === 'text' ? { ...whole, ids, texts: rows.map((row) => whole.texts[row]) } : whole;
  const model = flags.model ?? (input === 'images' ? DEFAULT_IMAGE_MODEL : undefined);
  const weights = flags.weights && resolve(flags.weights);
  const embedder = describeEmbedder(input, { ...flags, model, weights });
  note(`${name}: embedding ${labels.length} ${input === 'images' ? input : 'texts'} with ${embedder.model}.`);
  const stream = await streamSource(source, embedder, flags);
  const inputs = await collectRows(stream).finally(stream.clear);
  return { name, inputs, labels, rows, ids, source, recipe: { embedder, textColumn } };
}
