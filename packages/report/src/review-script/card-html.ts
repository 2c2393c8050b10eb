import { type Content, type Html, html } from '../page/html.ts';
import type { Correction, Doubt, Review, ShownRow } from '../review/review.ts';
import { percent } from '../terminal/wording.ts';

const nameOf = ({ place, id, picture }: ShownRow) => (id && !picture ? `${id} (${place})` : (id ?? place));

function rowHtml(row: ShownRow, caption: Content): Html {
  const picture = row.picture && html`<img alt="${nameOf(row)}" src="${row.picture}">`;
  return html`<figure>${picture}${row.text}<figcaption>${caption}</figcaption></figure>`;
}

function reasonOf(
  { kind, suggested, probability = 0, copies = [] }: Doubt,
  label: string,
  rows: Review['rows'],
) {
  if (kind === 'outlier') return 'but it looks like no class.';
  if (kind === 'shared') return 'and it is in the test file too.';
  if (kind === 'copy')
    return copies.some((row) => rows[row].label !== label)
      ? 'but a copy has another label.'
      : 'and it is a copy.';
  const chance = probability > 0.99 ? 'over 99%' : percent(probability, 0);
  return html`but it may be <b>${suggested}</b>. The chance of a mistake is ${chance}.`;
}

/** A doubtful row beside its copies, or else beside typical rows of its classes, with the buttons that decide on it. */
export function cardHtml(review: Review, doubt: Doubt, index: number, decision?: Correction): Html {
  const { rows, classes, typical } = review;
  const { suggested, copies } = doubt;
  const row = rows[doubt.row];
  const group = (title: string, members: number[] = []) =>
    members.length > 0 &&
    html`<div><h4>${title}</h4>${members.map((k) => rowHtml(rows[k], [nameOf(rows[k]), copies && rows[k].label && `: ${rows[k].label}`]))}</div>`;
  const beside = copies
    ? group(doubt.kind === 'copy' ? 'Its copies' : 'In the test file', copies)
    : [row.label, suggested].map(
        (name) => name && group(`Typical of ${name}`, typical[classes.indexOf(name)]),
      );
  const button = (action: string, words: string, label?: string) =>
    html`<button data-action="${action}" aria-pressed="${String(decision !== undefined && decision.label === label)}">${words}</button>`;
  const outcome =
    decision?.label === row.label ? 'Kept' : decision?.label ? `Now ${decision.label}` : 'Dropped';
  return html`<article tabindex="-1" data-index="${index}" class="${decision && 'decided'}">
<p><b class="place">${nameOf(row)}</b> is labelled <b>${row.label}</b>, ${reasonOf(doubt, row.label, rows)}
${decision && html`<span class="verdict">${outcome}</span>`}</p>
<div class="rows"><div><h4>This row</h4>${rowHtml(row, undefined)}</div>${beside}</div>
<div class="controls">${suggested && button('accept', `Accept ${suggested}`, suggested)}${button('keep', 'Keep', row.label)}${button('drop', 'Drop')}
<input list="classes" placeholder="Relabel as…" aria-label="Relabel as">${decision && html`<button data-action="undo">Undo</button>`}</div>
</article>`;
}
