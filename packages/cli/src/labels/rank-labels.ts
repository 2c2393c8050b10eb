import type { WrongLabels } from '@uq/osdg-nl/labels';
import { percent } from '@uq/report';
import { writeRows } from '../predict/write-rows.ts';
import { checkOut, note } from '../terminal/output.ts';
import { judgeLabels, type LabelsFlags } from './judge-labels.ts';

function summarize({ worthChecking, expectedWrong, noise, selfConfidence }: WrongLabels): void {
  const rows = selfConfidence.length;
  note(
    worthChecking.length === 0
      ? `None of the ${rows} labels stands out. The ranking starts with the least likely.`
      : `Worth checking: the first ${worthChecking.length} of ${rows} labels. Expected to be wrong among them: about ${Math.round(expectedWrong)}.`,
  );
  note(
    noise.identified
      ? `About ${percent(noise.rate)} of all labels look wrong.`
      : 'The labels show no noise that can be told from hard rows, so the figures assume that 1% are wrong.',
  );
  if (selfConfidence.filter((probability) => probability > 0.5).length < rows / 3)
    note('These features say little about the labels, so the ranking is weak.');
}

/** `uq labels`: writes the rows, the most doubtful label first. */
export async function rankLabels(path: string, flags: LabelsFlags): Promise<void> {
  checkOut(flags.out, [path, flags.labels, flags.classes, flags.weights]);
  const { labels, classes, rows, ids, found } = await judgeLabels(path, flags);
  const { suspicion, suspect, suggested } = found;
  const nameOf = (label: number) => classes?.[label] ?? String(label);
  const order = [...suspicion.keys()].sort((a, b) => suspicion[b] - suspicion[a]).slice(0, flags.top);
  const records = order.map((row) => ({
    row: rows?.[row] ?? row,
    id: ids?.[row],
    fields: {
      label: nameOf(labels[row]),
      suggested: nameOf(suggested[row]),
      suspicion: Number(suspicion[row].toPrecision(5)),
      suspect: suspect[row],
    },
  }));
  await writeRows(
    [records],
    { names: Object.keys(records[0].fields), cells: Object.values, numbered: true },
    flags,
  );
  summarize(found);
}
