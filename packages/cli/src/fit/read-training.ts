// The input of `uq fit` as labelled rows of numbers.
import { basename, resolve } from 'node:path';
import type { EmbedderDescription, Embeddings } from '@uq/embed';
import { type ExampleFlags, holdsImages, nameClasses, readExamples } from '@uq/files';
import { invalidFile } from '@uq/files/disk';
import { embeddingProgress } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import type { BackendName } from '@uq/tensor-utils/backend';
import { describeEmbedder, embedSource, readSource, type Source } from '../embed/source.ts';
import { type CacheFlags, cacheDirOf } from '../flags/cache-options.ts';
import { DEFAULT_IMAGE_MODEL, type Recipe } from './recipe.ts';

/** The flags that say how to read and embed the input. */
export interface TrainingFlags
  extends Omit<ExampleFlags, 'size' | 'embed'>,
    CacheFlags,
    Partial<Pick<EmbedderDescription, 'model' | 'size' | 'weights'>> {
  textColumn?: string;
  backend: BackendName | 'auto';
}

/** Labelled rows, and where they came from. */
export interface Training {
  name: string;
  inputs: Embeddings;
  labels: string[];
  ids?: string[];
  /** The images or texts, if the rows are their embeddings. */
  source?: Source;
  recipe: Recipe;
}

type Note = (text: string) => void;

function refuseFlags(flags: TrainingFlags, names: readonly (keyof TrainingFlags)[], reason: string): void {
  const stray = names.find((name) => flags[name] !== undefined);
  if (stray)
    throw new UqError('INVALID_OPTION', `${reason} Leave out --${stray.replace('Columns', '-columns')}.`);
}

async function readNumbers(path: string, flags: TrainingFlags, note: Note): Promise<Training> {
  refuseFlags(
    flags,
    ['model', 'size', 'weights'],
    'Without --text-column, a table is read as numbers, which need no embedding.',
  );
  const { name, inputs, labels, classes, ids, features } = await readExamples(
    path,
    { ...flags, size: 0 },
    note,
  );
  const shape: Embeddings['shape'] = [labels.length, inputs.data.length / labels.length];
  return {
    name,
    inputs: { data: inputs.data, shape },
    labels: Array.from(labels, (k) => classes[k]),
    ids,
    recipe: { features },
  };
}

function withoutSlips(name: string, texts: string[], note: Note): string[] {
  const { classes, labels } = nameClasses({ name, texts }, note);
  return Array.from(labels, (k) => classes[k]);
}

/** Reads a table of numbers, or embeds images or texts. */
export async function readTraining(path: string, flags: TrainingFlags, note: Note): Promise<Training> {
  const { textColumn, backend } = flags;
  if (textColumn === undefined && !holdsImages(path)) return readNumbers(path, flags, note);
  refuseFlags(
    flags,
    ['labels', 'classes', 'columns', 'ignoreColumns'],
    'Images take their labels from their folders, and texts from --label-column.',
  );
  const name = basename(resolve(path));
  const source = await readSource(path, flags, note);
  const { labels, ids, input } = source;
  if (!labels) {
    throw invalidFile(
      name,
      `has no labels. ${input === 'images' ? 'Put each image in a folder named for its class.' : 'Name their column with --label-column.'}`,
    );
  }
  if (labels.includes(''))
    throw invalidFile(
      name,
      `has no label for the row ${ids[labels.indexOf('')]}. Give one, or remove that row.`,
    );
  const names = input === 'text' ? withoutSlips(name, labels, note) : labels;
  const model = flags.model ?? (input === 'images' ? DEFAULT_IMAGE_MODEL : undefined);
  const embedder = describeEmbedder(input, {
    model,
    size: flags.size,
    weights: flags.weights && resolve(flags.weights),
  });
  note(`${name}: embedding ${labels.length} ${input === 'images' ? input : 'texts'} with ${embedder.model}.`);
  const { clear, ...listeners } = embeddingProgress('rows');
  const inputs = await embedSource(source, embedder, {
    backend,
    cacheDir: cacheDirOf(flags),
    ...listeners,
  }).finally(clear);
  return { name, inputs, labels: names, ids, source, recipe: { embedder, textColumn } };
}
