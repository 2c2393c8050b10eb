import { type Html, html } from '@uq/report';
import { PROFILES, type Profile } from '../runs/profile.ts';
import type { RunRecord } from '../runs/record.ts';
import { cutNote } from '../tables/fill-table.ts';
import type { Claim, Table } from '../tables/table.ts';
import { verdictHtml } from './html-table.ts';

/** One paper's filled tables. */
export interface Paper {
  id: string;
  title: string;
  tables: readonly Table[];
  /** Its main effects, drawn. */
  chart?: Html;
}

const VERDICTS: readonly Claim['verdict'][] = [
  'held',
  'did not hold',
  'no difference',
  'inconclusive',
  'not tested',
];
/** A statement's verdict is the first of these that any of its tables has. */
const PRECEDENCE: readonly Claim['verdict'][] = ['did not hold', 'inconclusive', 'no difference', 'held'];

/** Each statement, with its verdict in each table that makes it and in all of them together. */
function findingsOf({ tables }: Paper) {
  const claims = tables.flatMap(({ id, claims }) => claims.map((claim) => ({ ...claim, id })));
  return [...new Set(claims.map(({ statement }) => statement))].map((statement) => {
    const sources = claims.filter((claim) => claim.statement === statement);
    const verdict =
      PRECEDENCE.find((one) => sources.some((source) => source.verdict === one)) ?? 'not tested';
    return { statement, verdict, sources };
  });
}

const isMeasured = ({ cells }: Table): boolean => cells.some(({ measured }) => measured);

function tallyHtml(papers: readonly Paper[]): Html {
  const rows = papers.map((paper) => {
    const findings = findingsOf(paper);
    const counts = VERDICTS.map((one) => findings.filter(({ verdict }) => verdict === one).length);
    return html`<tr><th scope="row"><a href="#${paper.id}">${paper.title}</a></th>
<td>${paper.tables.filter(isMeasured).length} of ${paper.tables.length}</td>${counts.map((count) => html`<td>${count}</td>`)}</tr>\n`;
  });
  return html`<div class="scroll"><table class="tally"><thead><tr><th></th><th scope="col">Tables with results</th>
${VERDICTS.map((verdict) => html`<th scope="col">${verdictHtml(verdict)}</th>`)}</tr></thead><tbody>\n${rows}</tbody></table></div>`;
}

/** Which way the means lean, which an inconclusive verdict alone does not say. */
function describeComparisons(claims: readonly Claim[]): string {
  const [agreeing, against, unmeasured] = (['agreeing', 'against', 'unmeasured'] as const).map((kind) =>
    claims.reduce((sum, { comparisons }) => sum + (comparisons?.[kind] ?? 0), 0),
  );
  if (agreeing + against === 0) return '';
  return `${agreeing} for, ${against} against${unmeasured > 0 ? `, ${unmeasured} not measured` : ''}`;
}

function findingsHtml(findings: ReturnType<typeof findingsOf>): Html {
  const rows = findings.map(({ statement, verdict, sources }) => {
    const links = sources.map(({ id, verdict, evidence }) => [
      verdictHtml(verdict, html`<a href="#${id}" title="${verdict}. ${evidence}">${id}</a>`),
      ' ',
    ]);
    return html`<tr><td>${verdictHtml(verdict)}</td><td>${statement}</td>
<td class="small">${describeComparisons(sources)}</td><td>${links}</td></tr>\n`;
  });
  return html`<div class="scroll"><table class="claims"><tbody>\n${rows}</tbody></table></div>`;
}

function paperHtml(paper: Paper): Html {
  const findings = findingsOf(paper).sort(
    (a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict),
  );
  const tested = findings.filter(({ verdict }) => verdict !== 'not tested');
  const untested = findings.slice(tested.length);
  const links = (label: string, measured: boolean): Html | false => {
    const tables = paper.tables.filter((table) => isMeasured(table) === measured);
    const anchors = tables.map(({ id, title }) => html`<a href="#${id}" title="${title}">${id}</a> `);
    return tables.length > 0 && html`<nav class="small">${label}: ${anchors}</nav>`;
  };
  return html`<h3>${paper.title}</h3>
${paper.chart}
${tested.length > 0 && findingsHtml(tested)}
${untested.length > 0 && html`<details><summary>Not tested at this scale: ${untested.length}</summary>${findingsHtml(untested)}</details>`}
${links('With results', true)}
${links('Quoted only', false)}\n`;
}

function describeRecords(records: readonly RunRecord[]): string {
  if (records.length === 0) return 'No run has finished.';
  const distinct = (read: (record: RunRecord) => string[] | string | null): string =>
    [...new Set(records.flatMap((record) => read(record) ?? []))].join('; ') || 'none';
  const failed = records.filter(({ status }) => status === 'failed').length;
  return [
    `${records.length - failed} runs finished, and ${failed} failed.`,
    `Backend: ${distinct(({ backend }) => backend)}.`,
    `Device: ${distinct(({ device }) => device.split('; '))}.`,
    `Code: ${distinct(({ version, commit }) => (commit ? commit.replace(/(?<=^.{8})\w+/, '') : version))}.`,
  ].join(' ');
}

/**
 * The report's opening: what was run, a tally of the verdicts, and each paper's claims, each stated once.
 *
 * @param records - Without them, as for stored tables, nothing is said of the runs.
 */
export function overviewHtml(
  papers: readonly Paper[],
  profile: Profile,
  records?: readonly RunRecord[],
): Html {
  const maxSteps = papers.flatMap(({ tables }) => tables).find((table) => table.maxSteps)?.maxSteps;
  return html`<p>Profile <b>${profile}</b>: ${PROFILES[profile]}.
Our measurements are upright; the papers' values are <span class="paper">[in brackets]</span>.</p>
${maxSteps && html`<p><b>${cutNote(maxSteps)}</b></p>`}
${records && html`<p class="small">${describeRecords(records)}</p>`}
<h2>The papers' claims</h2>
${tallyHtml(papers)}
<p class="small">Runs are paired by seed, and each effect has an interval, so wide that all of a claim's hold together at 95%. A claim held if every
interval is above 0, and did not hold if any is below. An interval within the margin is no difference. The counts are of comparisons between
means, and each table's link has the colour of its own verdict.${profile !== 'paper' && " These verdicts are about this profile's data and networks, which are not the papers'."}</p>
${papers.map(paperHtml)}`;
}
