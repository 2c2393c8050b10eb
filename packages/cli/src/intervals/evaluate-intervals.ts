import type { ReadFlags } from '@uq/files';
import { printable } from '@uq/report';
import type { ColumnFlags } from '../flags/interval-options.ts';
import { checkOut, createNotes, writeResult } from '../terminal/output.ts';
import { compareIntervals, type IntervalProtocol } from './compare-intervals.ts';
import { type IntervalFindings, intervalPage, intervalText } from './interval-findings.ts';
import { readTargets } from './read-columns.ts';

type Flags = ColumnFlags & ReadFlags & IntervalProtocol & { out: string; report: boolean; json?: boolean };

/** `uq evaluate --target-column`: prints the findings, and writes them as a page. */
export async function evaluateIntervalFile(path: string, flags: Flags): Promise<void> {
  const { alpha, splits, seed, out, report } = flags;
  if (report) checkOut(out, [path]);
  const note = createNotes();
  const { name, data } = await readTargets(path, flags, note);
  const findings: IntervalFindings = {
    format: '@uq/cli/interval-evaluation',
    version: 1,
    file: name,
    rows: data.targets.length,
    ...{ alpha, splits, seed },
    ...compareIntervals(data, flags),
  };
  if (report) await writeResult(out, await intervalPage(findings));
  const { examples: _, ...figures } = findings;
  await writeResult(
    undefined,
    flags.json ? `${JSON.stringify(figures)}\n` : printable(intervalText(findings)),
  );
  if (report) note(`Wrote ${out}`);
}
