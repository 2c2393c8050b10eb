import type { TopLevelSpec } from 'vega-lite';
import { figureHtml } from './figure.ts';
import { type Content, html } from './html.ts';
import { aligned, tableHtml } from './text-table.ts';

/** A part of a report. A terminal shows all but its `legend` and `chart`. @internal */
export interface Section {
  title: string;
  command?: string;
  text?: string[];
  /** What is promised of new rows, which is set apart from what was measured. */
  promise?: string;
  /** The first row is the header. */
  table?: string[][];
  legend?: string;
  chart?: [spec: TopLevelSpec, title: string, caption: string];
}

/** A terminal shows so many rows of a table. */
const ROWS_SHOWN = 15;

/** The section for a terminal. @internal */
export function sectionText({ title, command, text = [], promise, table }: Section): string {
  const hidden = (table?.length ?? 0) - 1 - ROWS_SHOWN;
  const shown = table && `\n${aligned(table.slice(0, 1 + ROWS_SHOWN))}`;
  const rest = hidden > 0 && `The report and --json have the other ${hidden}.`;
  return [title, command && `  ${command}`, ...text, promise, shown, rest].filter(Boolean).join('\n');
}

/** The section for a page. @internal */
export async function sectionHtml(section: Section): Promise<Content> {
  const { title, command, text, promise, table, legend, chart } = section;
  return [
    html`<h2>${title}</h2>\n`,
    command && html`<pre>${command}</pre>\n`,
    text?.map((line) => html`<p>${line}</p>\n`),
    promise && html`<p class="promise">${promise}</p>\n`,
    table && tableHtml(table),
    legend && html`<p class="small">${legend}</p>\n`,
    chart && (await figureHtml(...chart)),
  ];
}
