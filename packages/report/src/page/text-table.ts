import { type Html, html } from './html.ts';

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

/** The table for a page. */
export function tableHtml([header, ...rows]: TextTable): Html {
  const body = rows.map(
    ([name, ...cells]) =>
      html`<tr><th scope="row">${name}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>\n`,
  );
  const headings = header.map(
    (name, k) => html`<th scope="col"${k === 0 && html` style="text-align: left"`}>${name}</th>`,
  );
  return html`<div class="scroll"><table><thead><tr>${headings}</tr></thead><tbody>\n${body}</tbody></table></div>\n`;
}
