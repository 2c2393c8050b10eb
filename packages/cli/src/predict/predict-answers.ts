// `uq predict` with the classifier of `uq fit`.
import { type Answer, loadClassifier, type TrustedClassifier } from '@uq/auto';
import { type EmbedderDescription, restoreDescription } from '@uq/embed';
import { streamInputs } from '@uq/files';
import { isImageSet } from '@uq/files/images';
import { percent } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import { readSource, streamSource } from '../embed/source.ts';
import type { Recipe } from '../fit/recipe.ts';
import { readOptions } from '../flags/reading-flags.ts';
import type { PredictFlags } from './predict-flags.ts';
import { loadFrom } from './read-predictor.ts';
import { type CsvLayout, setCell, writeAnswers } from './write-rows.ts';

type Batch = { rows: Parameters<TrustedClassifier['predict']>[0]; ids?: string[] };
type Batches = AsyncGenerator<Batch>;

const brief = (value: number): number => Number(value.toPrecision(6));

const LAYOUT: CsvLayout<Answer> = {
  names: ['label', 'probability', 'size', 'set', 'unfamiliar', 'unfamiliarity'],
  cells: ({ label, probability, set, unfamiliar, unfamiliarity }) => [
    label,
    brief(probability),
    set.length,
    setCell(set),
    unfamiliar,
    brief(unfamiliarity),
  ],
};

async function* tableBatches(path: string, fitted: Recipe, flags: PredictFlags): Batches {
  if (flags.textColumn !== undefined || (await isImageSet(path)))
    throw new UqError(
      'INVALID_INPUT',
      'This classifier was fitted on a table. Give the same columns, or the same embeddings from uq embed.',
    );
  yield* (await streamInputs(path, fitted, readOptions(flags))).batches;
}

/** A classifier of records from a program has no layout, and its records' keys are the headings. */
function recipeOf({ metadata, columns }: TrustedClassifier): Recipe {
  if (!columns) return Object(metadata);
  const types = new Map(columns.map(({ name, type }) => [name, type]));
  const keys = [...types.keys()];
  return { ...(Object(metadata).layout ? Object(metadata) : { features: keys, layout: { keys } }), types };
}

async function* embeddedBatches(path: string, recipe: Recipe, flags: PredictFlags): Batches {
  const { textColumn = recipe.textColumn } = flags;
  const source = await readSource(path, { ...flags, textColumn, whites: recipe.whites, labelled: false });
  const embedder = restoreDescription(recipe.embedder as EmbedderDescription, flags.weights);
  const { shape, batches, clear } = await streamSource(source, embedder, flags);
  let first = 0;
  for await (const data of batches) {
    const count = data.length / shape[1];
    yield { rows: { data, shape: [count, shape[1]] }, ids: source.ids.slice(first, first + count) };
    first += count;
  }
  clear();
}

/** Writes each row's answer, and gives a sentence on them. */
export async function predictAnswers(
  name: string,
  bytes: Uint8Array,
  path: string,
  flags: PredictFlags,
): Promise<string> {
  const model = await loadFrom(name, () => loadClassifier(bytes));
  const recipe = recipeOf(model);
  const batches = (recipe.embedder ? embeddedBatches : tableBatches)(path, recipe, flags);
  let flagged = 0;
  async function answer({ rows }: Batch): Promise<Answer[]> {
    const answers = await model.predict(rows);
    flagged += answers.filter(({ unfamiliar }) => unfamiliar).length;
    return answers;
  }
  const rows = await writeAnswers(batches, answer, LAYOUT, flags).finally(() => model.dispose());
  return `${rows} rows, of which ${percent(flagged / rows)} are unfamiliar. Of familiar rows, about ${percent(model.summary.falseAlarmRate)} are.`;
}
