import { type Content, type Html, html } from './html.ts';

/** A table for a terminal. The first row is the header, and the first cell of each row names it. */
export function aligned(table: string[][]): string {
  const widths = table[0].map((_, k) => Math.max(...table.map((row) => row[k].length)));
  return table
    .map((row) =>
      row.map((cell, k) => (k === 0 ? cell.padEnd(widths[k]) : cell.padStart(widths[k]))).join('  '),
    )
    .join('\n');
}

/** Such a table for a page, whose header `head` may replace. Where it is too wide, each row is a block of figures under their headings. */
export function tableHtml([header, ...rows]: readonly Content[][], head?: Html): Html {
  const cellHtml = (cell: Content, k: number) =>
    k === 0
      ? html`<th scope="row">${cell}</th>`
      : html`<td data-label="${typeof header[k] === 'string' && header[k]}">${cell}</td>`;
  const body = rows.map((cells) => html`<tr>${cells.map(cellHtml)}</tr>\n`);
  const headings = head ?? html`<tr>${header.map((name) => html`<th scope="col">${name}</th>`)}</tr>`;
  return html`<div class="scroll"><table><thead>${headings}</thead><tbody>\n${body}</tbody></table></div>\n`;
}
