import { loadPredictor } from '@uq/conformal';
import { type RowBatch, streamOutputs } from '@uq/files';
import { invalidFile } from '@uq/files/disk';
import { percent } from '@uq/report';
import { readOptions } from '../flags/reading-flags.ts';
import type { PredictFlags } from './predict-flags.ts';
import { loadFrom, type Stored } from './read-predictor.ts';
import { setCell, writeAnswers } from './write-rows.ts';

/** Writes each row's set, and gives a sentence on them. */
export async function predictSets(
  { name, fields }: Stored,
  path: string,
  flags: PredictFlags,
): Promise<string> {
  if (fields.groups !== undefined) {
    throw invalidFile(
      name,
      'was calibrated with groups, which only the library takes. Use loadPredictor from @uq/conformal.',
    );
  }
  const loaded = await loadFrom(name, () => loadPredictor(fields));
  const predictor = flags.alpha === undefined ? loaded : loaded.withAlpha(flags.alpha);
  const { input: kind, classes } = predictor;
  const earlier = {
    kind,
    classes: classes?.map(String),
    columns: Number(fields.columns),
    raw: fields.look === 'logits',
    source: name,
  };
  const stream = await streamOutputs(path, earlier, readOptions(flags));
  let [members, empty] = [0, 0];
  const answer = ({ rows }: RowBatch) =>
    predictor.predict(rows).map((set) => {
      members += set.length;
      empty += Number(set.length === 0);
      return { set };
    });
  const rows = await writeAnswers(
    stream.batches,
    answer,
    { names: ['size', 'set'], cells: ({ set }) => [set.length, setCell(set)] },
    flags,
  );
  return `${stream.name}: ${rows} rows of ${kind}. Sets hold ${(members / rows).toFixed(2)} classes on average, and ${percent(empty / rows)} are empty.`;
}
