import { loadAbstainingPredictor, loadPredictor } from '@uq/conformal';
import { type RowBatch, streamOutputs } from '@uq/files';
import { invalidFile } from '@uq/files/disk';
import { percent } from '@uq/report';
import { argmax, softmax } from '@uq/tensor-utils';
import { loadFrom, type StoredPredictor } from '../classifier/read-model.ts';
import type { Flags } from '../flags/flags.ts';
import { readOptions } from '../flags/reading-flags.ts';
import { asLogits } from '../sets/as-logits.ts';
import { writeAnswers } from './write-rows.ts';

/** Writes each row's set, and gives a sentence on them. With a limit or a temperature, a row also gets its likeliest class. */
export async function predictSets(
  { name, fields }: StoredPredictor,
  path: string,
  flags: Flags,
): Promise<string> {
  if (fields.groups !== undefined) {
    throw invalidFile(
      name,
      'was calibrated with groups, which only the library takes. Use loadPredictor from @uq/conformal.',
    );
  }
  const loaded = await loadFrom(name, () => loadPredictor(fields));
  const predictor = flags.alpha === undefined ? loaded : loaded.withAlpha(flags.alpha);
  const abstention =
    fields.abstention === undefined
      ? undefined
      : await loadFrom(name, () => loadAbstainingPredictor(fields.abstention));
  const { input: kind, classes, temperature } = predictor;
  const earlier = {
    kind,
    classes: classes?.map(String),
    columns: Number(fields.columns),
    raw: fields.look === 'logits',
    source: name,
  };
  const stream = await streamOutputs(path, earlier, readOptions(flags));
  const names = classes ?? Array.from({ length: predictor.classCount }, (_, k) => k);
  const withLabel = abstention !== undefined || temperature !== 1;
  let [members, empty, handedOver] = [0, 0, 0];
  function answer({ rows }: RowBatch) {
    const [sets, safe] = [predictor.predict(rows), abstention?.predict(rows)];
    const logits = withLabel ? asLogits(rows, kind) : undefined;
    return sets.map((set, i) => {
      members += set.length;
      empty += Number(set.length === 0);
      if (!logits) return { set };
      const probabilities = softmax(logits[i], temperature);
      const top = argmax(logits[i]);
      const byName = Object.fromEntries(names.map((label, k) => [label, probabilities[k]]));
      const handOver = safe && safe[i] === null;
      if (handOver) handedOver++;
      return { set, label: names[top], probability: probabilities[top], probabilities: byName, handOver };
    });
  }
  const columns = ['size', 'set'];
  if (withLabel) columns.push('label', 'probability');
  if (abstention) columns.push('handOver');
  const rows = await writeAnswers(stream.batches, answer, columns, flags);
  const share = abstention ? ` ${percent(handedOver / rows)} of the rows are handed over.` : '';
  return `${stream.name}: ${rows} rows of ${kind}. Sets hold ${(members / rows).toFixed(2)} classes on average, and ${percent(empty / rows)} are empty.${share}`;
}
