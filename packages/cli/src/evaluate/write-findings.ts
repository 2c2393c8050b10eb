import { htmlPage, type Section, sectionHtml, sectionText } from '@uq/report';
import type { FlagsWith } from '../flags/flags.ts';
import { print, save } from '../terminal/output.ts';

/** The flags of `uq evaluate`. */
export type EvaluateFlags = FlagsWith<'out' | 'alpha' | 'splits' | 'seed'>;

/** Writes the sections as a page that needs no other file, and prints them or the figures behind them. */
export async function writeFindings(
  figures: { file: string; [field: string]: unknown },
  sections: readonly Section[],
  { out, report, json }: EvaluateFlags,
): Promise<void> {
  const title = `Evaluation of ${figures.file}`;
  if (report) await save(out, htmlPage(title, await Promise.all(sections.map(sectionHtml))));
  // A terminal shows its last lines, so the command to run comes last there.
  const shown = sections.toSorted((a, b) => Number('command' in a) - Number('command' in b));
  print(json ? JSON.stringify(figures) : shown.map(sectionText).join('\n\n'));
}
