import type { ClassifierInputs, TrustedClassifier } from '@uq/auto';
import { percent } from '@uq/report';
import type { Flags } from '../flags/flags.ts';
import { streamNewRows } from '../rows/new-rows.ts';
import { writeAnswers } from './write-rows.ts';

/** Writes each row's answer from the classifier of `uq fit`, and gives a sentence on them. */
export async function predictAnswers(model: TrustedClassifier, path: string, flags: Flags): Promise<string> {
  if (flags.alpha !== undefined) model.recalibrate({ alpha: flags.alpha });
  const { limit, falseAlarmRate } = model.summary;
  const columns = ['label', 'probability', 'size', 'set', 'unfamiliar', 'unfamiliarity'];
  if (limit) columns.push('handOver');
  let [flagged, handedOver] = [0, 0];
  async function answer({ rows }: { rows: ClassifierInputs; ids?: string[] }) {
    const answers = await model.predict(rows);
    flagged += answers.filter(({ unfamiliar }) => unfamiliar).length;
    handedOver += answers.filter(({ handOver }) => handOver).length;
    return answers;
  }
  const rows = await writeAnswers(streamNewRows(model, path, flags), answer, columns, flags);
  const share = limit
    ? ` With those that are too unsure, ${percent(handedOver / rows)} are handed over.`
    : '';
  return `${rows} rows, of which ${percent(flagged / rows)} are unfamiliar, where familiar rows would give about ${percent(falseAlarmRate)}.${share}`;
}
