import { createHash } from 'node:crypto';
import { type Content, type Doubt, html, reviewPage, rounded, type ShownRow } from '@uq/report';
import type { CorrectedRows } from '../rows/apply-corrections.ts';
import { checkOfRow, placeOfRow, type UserRows } from '../rows/user-rows.ts';
import { describeFindings, type Findings } from './describe-findings.ts';
import { showRows } from './show-rows.ts';

/** A report has every suspect and outlier, but only this many copies, and as many rows that the test file shares. */
const MOST_COPIES = 5000;
const SHOWN_BESIDE = 3;
/** Pictures and texts fill a report up to this size. */
const MOST_BYTES = 18_000_000;

const NEXT = {
  review: html`<p><b>Next:</b> decide on the rows below, download your decisions, and run the same command again with that file. Your own files are never changed.</p><pre>--corrections corrections.csv</pre>`,
  test: html`<p><b>Next:</b> nothing is left to review, so test the model of <code>uq fit</code> on rows that it has not seen.</p><pre>uq evaluate MODEL TEST</pre>`,
};

function listDoubts({ labels, test }: CorrectedRows, { suspects, outliers, duplicates }: Findings) {
  // Where copies agree, the first is the original, and needs no decision.
  const copies = duplicates.flatMap((group) => {
    const rival = group.find((row) => labels[row] !== labels[group[0]]);
    const first = [...new Set([group[0], rival ?? group[0], ...group.slice(0, SHOWN_BESIDE)])];
    return group
      .slice(rival === undefined ? 1 : 0)
      .map((row): Doubt => ({ kind: 'copy', row, copies: first.filter((k) => k !== row) }));
  });
  const shared = (test?.shared ?? []).map(
    ({ row, trainingRow }): Doubt => ({ kind: 'shared', row: trainingRow, copies: [labels.length + row] }),
  );
  const doubts = [
    ...suspects.map((one): Doubt => ({ ...one, kind: 'suspect', probability: rounded(one.probability) })),
    ...outliers.map(({ row }): Doubt => ({ kind: 'outlier', row })),
    ...copies.slice(0, MOST_COPIES),
    ...shared.slice(0, MOST_COPIES),
  ];
  return { doubts, isCut: Math.max(copies.length, shared.length) > MOST_COPIES };
}

/** The findings and the next step, then the review of each doubtful row. A fit adds its `summary` and `details`. */
export async function findingsPage(
  title: string,
  all: CorrectedRows,
  found: Findings,
  { summary, details }: { summary?: Content; details?: Content } = {},
): Promise<string> {
  const { labels, applied, test = all } = all;
  const typical = found.typical.map((rows) => rows.slice(0, SHOWN_BESIDE));
  const { doubts, isCut } = listDoubts(all, found);
  // The page holds each row once, and those that are needed first get the most room.
  const numbers = [
    ...new Set([...typical.flat(), ...doubts.flatMap(({ row, copies = [] }) => [row, ...copies])]),
  ];
  const needed = numbers.map((k): [UserRows, number] =>
    k < labels.length ? [all, k] : [test, k - labels.length],
  );

  const earlier = new Map(applied.map((correction) => [correction.place, correction]));
  const rows = needed.map(([from, k]): ShownRow => {
    const named = placeOfRow(from, k);
    if (from !== all) return { ...named, given: '', label: '', check: '' };
    // A row that was relabelled is still known by the label that its file gives it.
    const { given, check } = earlier.get(named.place) ?? { given: labels[k], check: checkOfRow(all, k) };
    return { ...named, given, label: labels[k], check };
  });
  const byNumber = Object.fromEntries(numbers.map((k, i) => [k, rows[i]]));
  const review = { classes: found.classes, typical, rows: byNumber, doubts, applied };
  const outline = JSON.stringify(review);
  const key = `uq-review-${createHash('sha256')
    .update(title + outline)
    .digest('hex')}`;
  const contents = await showRows(needed, MOST_BYTES - Buffer.byteLength(outline));
  for (const [i, content] of contents.entries()) Object.assign(rows[i], content);
  const opening = html`<ul>${describeFindings(all, found).map((line) => html`<li>${line}</li>`)}</ul>
${summary}
${doubts.length > 0 ? NEXT.review : NEXT.test}
${isCut && html`<p>Only the first ${MOST_COPIES} copies or shared rows are below. The ranking of <code>uq labels</code> marks them all.</p>`}
${!all.lines && !rows[0]?.id && html`<p class="small">Rows are counted from 0.</p>`}`;
  return reviewPage(title, opening, { key, ...review }, details);
}
