import { type Content, type Html, html } from './html.ts';

/** Rows of text. The first is the header, and the first cell of each names it. */
export type TextTable = string[][];

/** The table for a terminal. */
export function aligned(table: TextTable): string {
  const widths = table[0].map((_, k) => Math.max(...table.map((row) => row[k].length)));
  return table
    .map((row) =>
      row.map((cell, k) => (k === 0 ? cell.padEnd(widths[k]) : cell.padStart(widths[k]))).join('  '),
    )
    .join('\n');
}

/** The table for a page. Its first `texts` columns are set to the left, and the others as numbers. */
export function tableHtml([header, ...rows]: readonly Content[][], texts = 1): Html {
  const cellHtml = (cell: Content, k: number) =>
    k === 0 ? html`<th scope="row">${cell}</th>` : html`<td${k < texts && html` class="text"`}>${cell}</td>`;
  const body = rows.map((cells) => html`<tr>${cells.map(cellHtml)}</tr>\n`);
  const headings = header.map(
    (name, k) => html`<th scope="col"${k < texts && html` style="text-align: left"`}>${name}</th>`,
  );
  return html`<div class="scroll"><table><thead><tr>${headings}</tr></thead><tbody>\n${body}</tbody></table></div>\n`;
}
