// `uq predict` with the classifier of `uq fit`.
import { readFile } from 'node:fs/promises';
import { loadClassifier, type TrustedClassifier } from '@uq/auto';
import {
  csvLine,
  holdsImages,
  isFields,
  listNames,
  nameKey,
  openTable,
  placeOf,
  type ReadFlags,
  rowsOf,
} from '@uq/files';
import { invalidFile } from '@uq/files/disk';
import { embeddingProgress, percent } from '@uq/report';
import { UqError } from '@uq/tensor-utils';
import type { Inputs } from '@uq/tensor-utils/train';
import { readSource, streamSource } from '../embed/source.ts';
import { type CacheFlags, cacheDirOf } from '../flags/cache-options.ts';
import { setCell } from '../sets/predict-sets.ts';
import { createNotes, wantsJsonLines, writeResult } from '../terminal/output.ts';
import type { Recipe } from './recipe.ts';

/** The flags of `uq predict` that a classifier takes. */
export interface AnswerFlags extends ReadFlags, CacheFlags {
  textColumn?: string;
  weights?: string;
  json?: boolean;
  out?: string;
}

interface Batch {
  inputs: Inputs;
  ids: (string | undefined)[];
}

type Note = (text: string) => void;

/** Where both tables name their columns, they are matched by name. */
async function* tableBatches(
  path: string,
  { features }: Recipe,
  flags: AnswerFlags,
  note: Note,
): AsyncGenerator<Batch> {
  if (flags.textColumn !== undefined || holdsImages(path))
    throw new UqError(
      'INVALID_INPUT',
      'This classifier was fitted on rows of numbers. Give the same columns, or the same embeddings from uq embed.',
    );
  const table = await openTable(path, {
    ...flags,
    wanted: 'features',
    classes: features,
    labelled: false,
    note,
  });
  const found = table.features?.map(nameKey);
  if (features && found && found.join('\n') !== features.map(nameKey).join('\n')) {
    const absent = features.filter((name) => !found.includes(nameKey(name)));
    throw invalidFile(
      table.name,
      `${absent.length > 0 ? `lacks ${listNames(absent)}` : 'has other columns'}. The classifier was fitted on ${listNames(features)}.`,
    );
  }
  if (features && !found)
    note(`${table.name}: its columns have no names, and were taken in the order ${listNames(features)}.`);
  for await (const batch of table.batches) {
    const rows = rowsOf(batch);
    const broken = rows.findIndex((values) => !values.every(Number.isFinite));
    if (broken >= 0)
      throw new UqError(
        'NON_FINITE',
        `${placeOf(table, batch.at[broken])} has NaN or an infinity. Repair or remove that row.`,
      );
    yield { inputs: rows, ids: batch.ids ?? [] };
  }
}

async function* embeddedBatches(
  path: string,
  recipe: Required<Pick<Recipe, 'embedder'>> & Recipe,
  flags: AnswerFlags,
  note: Note,
): AsyncGenerator<Batch> {
  const source = await readSource(
    path,
    { ...flags, textColumn: flags.textColumn ?? recipe.textColumn, labelled: false },
    note,
  );
  const { clear, ...listeners } = embeddingProgress('rows');
  const embedder = { ...recipe.embedder, weights: flags.weights ?? recipe.embedder.weights };
  const { shape, batches } = await streamSource(source, embedder, {
    cacheDir: cacheDirOf(flags),
    ...listeners,
  });
  let first = 0;
  for await (const data of batches) {
    const rows = data.length / shape[1];
    yield { inputs: { data, shape: [rows, shape[1]] }, ids: source.ids.slice(first, first + rows) };
    first += rows;
  }
  clear();
}

async function* answerLines(
  model: TrustedClassifier,
  batches: AsyncIterable<Batch>,
  json: boolean,
  note: Note,
): AsyncGenerator<string> {
  let [rows, flagged] = [0, 0];
  for await (const { inputs, ids } of batches) {
    const header =
      json || rows > 0
        ? ''
        : csvLine([
            ids[0] === undefined ? 'row' : 'id',
            'label',
            'probability',
            'size',
            'set',
            'unfamiliar',
            'unfamiliarity',
          ]);
    const lines = (await model.predict(inputs)).map((answer, i) => {
      const { label, probability, set, unfamiliar, unfamiliarity } = answer;
      flagged += Number(unfamiliar);
      return json
        ? `${JSON.stringify({ row: rows + i, id: ids[i], ...answer })}\n`
        : csvLine([
            ids[i] ?? rows + i,
            label,
            Number(probability.toPrecision(6)),
            set.length,
            setCell(set),
            String(unfamiliar),
            Number(unfamiliarity.toPrecision(6)),
          ]);
    });
    rows += lines.length;
    yield header + lines.join('');
  }
  note(
    `${rows} rows, of which ${percent(flagged / rows)} are unfamiliar. Of familiar rows, about ${percent(model.summary.falseAlarmRate)} are.`,
  );
}

/** Writes each row's answer, a batch at a time. */
export async function predictAnswers(modelPath: string, path: string, flags: AnswerFlags): Promise<void> {
  const note = createNotes();
  const model = await loadClassifier(await readFile(modelPath)).catch((error) => {
    throw error instanceof UqError ? new UqError(error.code, `${modelPath}: ${error.message}`) : error;
  });
  try {
    const recipe: Recipe = isFields(model.metadata) ? model.metadata : {};
    const { embedder } = recipe;
    const batches = embedder
      ? embeddedBatches(path, { ...recipe, embedder }, flags, note)
      : tableBatches(path, recipe, flags, note);
    await writeResult(flags.out, answerLines(model, batches, wantsJsonLines(flags), note));
  } finally {
    model.dispose();
  }
}
