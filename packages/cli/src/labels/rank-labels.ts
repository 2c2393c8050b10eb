import { percent } from '@uq/report';
import { type RowFlags, writeRows } from '../predict/write-rows.ts';
import { checkOut, createNotes } from '../terminal/output.ts';
import { type JudgingFlags, judgeFile } from './judge-file.ts';

/** The flags of `uq labels`. */
export interface LabelsFlags extends JudgingFlags, RowFlags {
  top?: number;
}

/** `uq labels`: writes the rows, the most doubtful label first. */
export async function rankLabels(path: string, flags: LabelsFlags): Promise<void> {
  checkOut(flags.out, [path, flags.labels, flags.classes]);
  const note = createNotes();
  const { labels, classes, rows, ids, suspicion, suspect, predicted, selfConfidence } = await judgeFile(
    path,
    flags,
  );
  const nameOf = (label: number) => classes?.[label] ?? String(label);
  const order = [...labels.keys()].sort((a, b) => suspicion[b] - suspicion[a]).slice(0, flags.top);
  const records = order.map((row) => ({
    row: rows?.[row] ?? row,
    id: ids?.[row],
    label: nameOf(labels[row]),
    suggested: nameOf(predicted[row]),
    suspicion: Number(suspicion[row].toPrecision(5)),
    suspect: suspect[row],
  }));
  await writeRows([records], flags, (record) => record);

  const suspects = suspect.filter(Boolean).length;
  const likely = selfConfidence.filter((probability) => probability > 0.5).length / labels.length;
  note(
    `${suspects} of ${labels.length} labels are suspect. The model finds ${percent(likely)} of all labels likelier than not.`,
  );
  if (likely < 1 / 3)
    note('It has learned little, so the ranking is weak. Embeddings serve better: see --model and uq embed.');
}
