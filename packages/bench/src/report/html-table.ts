import { type Content, type Html, html, tableHtml } from '@uq/report';
import type { Claim, Table } from '../tables/table.ts';
import { type CellText, describeEffect, kindOf, layOut, notesOf, VERDICTS } from './layout.ts';

function headings(columns: readonly string[]): Html {
  const groups: { name: string; span: number }[] = [];
  const names = columns.map((column) => {
    const [, name = '', rest = column] = /^(.+?): (.+)$/.exec(column) ?? [];
    const last = groups.at(-1);
    if (last?.name === name) last.span++;
    else groups.push({ name, span: 1 });
    return rest;
  });
  const upper = groups.map(({ name, span }) => html`<th scope="colgroup" colspan="${span}">${name}</th>`);
  return html`${groups.some(({ name }) => name) && html`<tr><th></th>${upper}</tr>`}
<tr><th></th>${names.map((name) => html`<th scope="col">${name}</th>`)}</tr>`;
}

function cellHtml({ measured, paper, footnote }: CellText, footnotes: readonly string[]): Content {
  const mark = footnote !== undefined && html`<sup title="${footnotes[footnote - 1]}">${footnote}</sup>`;
  // A wide table may break a line before the ±, and nowhere else.
  const parts = measured?.split(/ (?=±)/).map((part) => html` <span>${part}</span>`);
  const ours = parts && html`<span class="measured">${parts}${mark}</span>`;
  const quoted = paper && html`<span class="paper">[${paper}]</span>`;
  return [ours, quoted, !ours && [quoted ? '' : '–', mark]];
}

/** Text in the colour of a verdict. */
export function verdictHtml(verdict: Claim['verdict'], text: Content = verdict): Html {
  return html`<span class="verdict ${verdict.replaceAll(' ', '-')}" title="${verdict}: ${VERDICTS[verdict]}">${text}</span>`;
}

function claimHtml(claim: Claim): Html {
  const { statement, verdict, evidence, effects } = claim;
  const items = effects?.map((effect) => html`<li>${describeEffect(effect)}</li>`);
  return html`<li>${verdictHtml(verdict)} ${kindOf(claim)}: ${statement} <span class="small">${evidence}</span>
${items && html`<details class="small"><summary>Effects and their intervals</summary><ul>${items}</ul></details>`}</li>`;
}

/** A table with its notes, footnotes and claims. */
export function tableToHtml(table: Table): Html {
  const { columns, rows, footnotes, legend } = layOut(table);
  const body = rows.map(({ name, cells }) => [name, ...cells.map((cell) => cellHtml(cell, footnotes))]);
  return html`<h3 id="${table.id}">${table.id}: ${table.title}</h3>
${notesOf(table).map((note) => html`<p>${note}</p>`)}
${tableHtml([['', ...columns], ...body], headings(columns))}<p class="small">${legend}</p>
<ol class="small">${footnotes.map((note) => html`<li>${note}</li>`)}</ol>
<ul>${table.claims.map(claimHtml)}</ul>\n`;
}
