import { csvLine } from '@uq/files';
import { percent } from '@uq/report';
import { checkOut, createNotes, wantsJsonLines, writeResult } from '../terminal/output.ts';
import { type JudgingFlags, judgeFile } from './judge-file.ts';

/** The flags of `uq labels`. */
export interface LabelsFlags extends JudgingFlags {
  json?: boolean;
  top?: number;
}

/** `uq labels`: writes the rows, the most doubtful label first. */
export async function rankLabels(path: string, flags: LabelsFlags): Promise<void> {
  checkOut(flags.out, [path, flags.labels, flags.classes]);
  const note = createNotes();
  const { labels, classes, ids, suspicion, suspect, predicted, losses } = await judgeFile(path, flags, note);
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
  const likely = losses.filter((epochs) => epochs[epochs.length - 1] < Math.LN2).length / labels.length;
  note(
    `${suspects} of ${labels.length} labels are suspect. The model finds ${percent(likely)} of all labels likelier than not.`,
  );
  if (likely < 1 / 3)
    note('It has learned little, so the ranking is weak. Embeddings serve better: see --model and uq embed.');
}
