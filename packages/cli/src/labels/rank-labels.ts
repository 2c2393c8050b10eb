import { csvLine } from '@uq/files/internal';
import { checkOut, createNotes, wantsJsonLines, writeResult } from '../terminal/output.ts';
import { percent } from '../terminal/wording.ts';
import { type InputFlags, readInput } from './read-input.ts';
import type { TrainingFlags } from './score-labels.ts';

/** The flags of `uq labels`. */
export interface LabelsFlags extends InputFlags, TrainingFlags {
  out?: string;
  json?: boolean;
  top?: number;
}

/** `uq labels`: writes the rows, the most doubtful label first. */
export async function rankLabels(path: string, flags: LabelsFlags): Promise<void> {
  checkOut(flags.out, [path, flags.labels, flags.classes]);
  const note = createNotes();
  const examples = await readInput(path, flags, note);
  const { labels, classes, ids, files = [] } = examples;
  checkOut(flags.out, files);
  const { scoreLabels } = await import('./score-labels.ts');
  const { suspicion, suspect, predicted } = await scoreLabels(examples, flags);
  const order = [...labels.keys()].sort((a, b) => suspicion[b] - suspicion[a]).slice(0, flags.top);
  const records = order.map((row) => ({
    row,
    ...(ids && { id: ids[row] }),
    label: classes[labels[row]],
    suggested: classes[predicted[row]],
    suspicion: Number(suspicion[row].toPrecision(5)),
    suspect: suspect[row],
  }));
  const lines = wantsJsonLines(flags)
    ? records.map((record) => `${JSON.stringify(record)}\n`)
    : [
        Object.keys(records[0]),
        ...records.map((record) => Object.values({ ...record, suspect: String(record.suspect) })),
      ].map(csvLine);
  await writeResult(flags.out, lines.join(''));

  const suspects = suspect.filter(Boolean).length;
  const agreed = predicted.filter((label, row) => label === labels[row]).length / labels.length;
  note(
    `${suspects} of ${labels.length} labels are suspect. The network agrees with ${percent(agreed)} of all labels.`,
  );
  if (agreed < 0.5)
    note('It has learned little, so the ranking is weak. Embeddings serve better: see --model and uq embed.');
}
