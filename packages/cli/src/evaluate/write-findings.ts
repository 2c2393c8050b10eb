import { aligned, figureHtml, html, htmlPage, printable, type TextTable, tableHtml } from '@uq/report';
import type { TopLevelSpec } from 'vega-lite';
import { note, writeResult } from '../terminal/output.ts';

/** Where the findings of `uq evaluate` go. */
export interface FindingsFlags {
  out: string;
  /** False for `--no-report`. */
  report: boolean;
  json?: boolean;
}

/** A part of the findings. A terminal shows all but its `legend` and `chart`. */
export interface Section {
  title: string;
  command?: string;
  text: string[];
  table?: TextTable;
  legend?: string;
  chart?: [spec: TopLevelSpec | undefined, title: string, caption: string];
}

function sectionText({ title, command, text, table }: Section): string {
  return [title, ...(command ? [`  ${command}`] : []), ...text, ...(table ? ['', aligned(table)] : [])].join(
    '\n',
  );
}

async function sectionHtml({ title, command, text, table, legend, chart }: Section) {
  return [
    html`<h2>${title}</h2>\n`,
    command && html`<pre class="scroll">${command}</pre>\n`,
    text.map((line) => html`<p>${line}</p>\n`),
    table && tableHtml(table),
    legend && html`<p class="small">${legend}</p>\n`,
    chart?.[0] && (await figureHtml(chart[0], chart[1], chart[2])),
  ];
}

/** Writes the sections as a page that needs no other file, and prints them or the figures behind them. */
export async function writeFindings(
  figures: { file: string },
  sections: readonly Section[],
  { out, report, json }: FindingsFlags,
): Promise<void> {
  if (report)
    await writeResult(
      out,
      htmlPage(`Evaluation of ${figures.file}`, await Promise.all(sections.map(sectionHtml))),
    );
  // A terminal shows its last lines, so the command to run comes last there.
  const shown = sections.toSorted((a, b) => Number('command' in a) - Number('command' in b));
  const text = json ? JSON.stringify(figures) : shown.map(sectionText).join('\n\n');
  await writeResult(undefined, `${printable(text)}\n`);
  if (report) note(`Wrote ${out}`);
}
