import { printable } from '@uq/report';
import { createNotes, writeResult } from '../terminal/output.ts';

/** Where the findings of `uq evaluate` go. */
export interface FindingsFlags {
  out: string;
  /** False for `--no-report`. */
  report: boolean;
  json?: boolean;
}

/** Writes the page, and prints the text or the figures. */
export async function writeFindings(
  { page, text, figures }: { page(): Promise<string>; text: string; figures: object },
  { out, report, json }: FindingsFlags,
): Promise<void> {
  if (report) await writeResult(out, await page());
  await writeResult(undefined, printable(json ? `${JSON.stringify(figures)}\n` : text));
  if (report) createNotes()(`Wrote ${out}`);
}
