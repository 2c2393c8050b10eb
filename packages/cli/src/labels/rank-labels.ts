import type { WrongLabels } from '@uq/osdg-nl/labels';
import { percent } from '@uq/report';
import { checkOutputs } from '../flags/check-outputs.ts';
import type { Flags } from '../flags/flags.ts';
import { writeRows } from '../predict/write-rows.ts';
import { describeFindings } from '../review/describe-findings.ts';
import { findingsPage } from '../review/findings-page.ts';
import { keysOfRow, placeOfRow } from '../rows/user-rows.ts';
import { save } from '../terminal/output.ts';
import { judgeLabels } from './judge-labels.ts';

/** How far the ranking can be trusted. */
function describeNoise({ noise, selfConfidence }: WrongLabels): string {
  const isWeak = selfConfidence.filter((probability) => probability > 0.5).length < selfConfidence.length / 3;
  const rate = noise.identified
    ? `About ${percent(noise.rate)} of all labels look wrong.`
    : 'The labels show no noise that can be told from hard rows, so the figures assume that 1% are wrong.';
  return isWeak ? `${rate} These features say little about the labels, so the ranking is weak.` : rate;
}

/** `uq labels`: writes the rows, the most doubtful label first, and on request a page to review them on. */
export async function rankLabels(path: string, flags: Flags): Promise<void> {
  const { out = '-', report } = flags;
  checkOutputs([out, report], [path], flags);
  const { all, classes, found } = await judgeLabels(path, flags);
  const { suspicion, suspect, suggested, duplicates } = found;
  const { test, lines } = all;
  const outliers = new Set(found.outliers.map(({ row }) => row));
  const firstCopy = new Map(duplicates.flatMap((group) => group.map((k) => [k, all.rows[group[0]]])));
  const inTest = new Map(test?.shared.map(({ row, trainingRow }) => [trainingRow, placeOfRow(test, row)]));
  const order = [...suspicion.keys()].sort((a, b) => suspicion[b] - suspicion[a]).slice(0, flags.top);
  const records = order.map((k) => {
    const { row, id, line } = keysOfRow(all, k);
    return {
      row,
      ...(all.ids && { id }),
      label: all.labels[k],
      suggested: outliers.has(k) ? undefined : classes[suggested[k]],
      suspicion: Number(suspicion[k].toPrecision(5)),
      suspect: suspect[k],
      outlier: outliers.has(k),
      copies: firstCopy.get(k),
      ...(lines && { line }),
      ...(test && { test: inTest.get(k)?.id ?? inTest.get(k)?.place }),
    };
  });
  await writeRows([records], Object.keys, flags);

  const suspects = found.worthChecking.map((row) => ({
    row,
    suggested: classes[suggested[row]],
    probability: suspicion[row],
  }));
  const findings = { ...found, classes, suspects, summary: found };
  console.error([...describeFindings(all, findings), describeNoise(found)].join('\n'));
  if (typeof report === 'string')
    await save(
      report,
      await findingsPage(`Labels of ${all.name}`, all, findings, { summary: describeNoise(found) }),
    );
}
