import type { RunRecord } from '../runs/record.ts';
import { PROFILES, type Profile } from '../suites/suite.ts';
import type { Table } from '../tables/declaration.ts';
import { type Html, html } from './html.ts';
import { claimHtml } from './html-table.ts';

function describeRecords(records: readonly RunRecord[]): string {
  if (records.length === 0) return 'No run has finished.';
  const distinct = (read: (record: RunRecord) => string | null | undefined): string =>
    [...new Set(records.flatMap((record) => read(record) ?? []))].join('; ') || 'none';
  const failed = records.filter(({ status }) => status === 'failed').length;
  return [
    `${records.length - failed} runs finished, and ${failed} failed.`,
    `Backend: ${distinct(({ backend }) => backend)}.`,
    `Device: ${distinct(({ device }) => device)}.`,
    `Code: ${distinct(({ version, commit }) => (commit ? commit.replace(/(?<=^.{8})\w+/, '') : version))}.`,
  ].join(' ');
}

/** The report's opening: what was run, and each paper's tables and claims. */
export function overviewHtml(
  papers: readonly { title: string; tables: readonly Table[] }[],
  profile: Profile,
  records: readonly RunRecord[],
): Html {
  return html`<p>Profile <b>${profile}</b>: ${PROFILES[profile]}.
Our measurements are upright; the papers' values are <span class="paper">[in brackets]</span>.</p>
<p class="small">${describeRecords(records)}</p>
${papers.map(
  ({ title, tables }) => html`<h3>${title}</h3>
<nav>${tables.map(({ id, title }) => html`<a href="#${id}" title="${title}">${id}</a> `)}</nav>
<ul>${tables.flatMap(({ id, claims }) =>
    claims.map((claim) => claimHtml({ ...claim, evidence: `${id}: ${claim.evidence}` })),
  )}</ul>\n`,
)}`;
}
