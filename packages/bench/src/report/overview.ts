import { type Html, html, tableHtml } from '@uq/report';
import { PROFILES, type Profile } from '../runs/profile.ts';
import { cutNote } from '../tables/fill-table.ts';
import { countSides } from '../tables/judge-claim.ts';
import type { Claim, Table } from '../tables/table.ts';
import { verdictHtml } from './html-table.ts';
import { COMPARISONS, VERDICTS } from './layout.ts';

/** One paper's filled tables. */
export interface Paper {
  id: string;
  title: string;
  tables: readonly Table[];
  /** Its main effects, drawn. */
  chart?: Html;
}

const ORDER = Object.keys(VERDICTS) as Claim['verdict'][];
/** A statement's verdict is the first of these that any of its tables has. */
const PRECEDENCE: readonly Claim['verdict'][] = ['did not hold', 'inconclusive', 'no difference', 'held'];

/** Each statement, with the tables that its verdict rests on: the decisive ones if any tests it, or else all that do. */
function findingsOf({ tables }: Paper) {
  const claims = tables.flatMap((table) => table.claims.map((claim) => ({ ...claim, table })));
  const findings = [...new Set(claims.map(({ statement }) => statement))].map((statement) => {
    const all = claims.filter((claim) => claim.statement === statement);
    const tested = all.filter(({ verdict }) => verdict !== 'not tested');
    const sources =
      [tested.filter(({ table }) => table.decisive), tested].find(({ length }) => length > 0) ?? all;
    const verdict =
      PRECEDENCE.find((one) => sources.some((source) => source.verdict === one)) ?? 'not tested';
    return { statement, own: all[0].own, verdict, sources };
  });
  return findings.sort((a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict));
}

const isMeasured = ({ cells }: Table): boolean => cells.some(({ measured }) => measured);

function tallyHtml(papers: readonly Paper[]): Html {
  const rows = papers.map((paper) => [
    html`<a href="#${paper.id}">${paper.title}</a>`,
    `${paper.tables.filter(isMeasured).length} of ${paper.tables.length}`,
    ...ORDER.map((one) => findingsOf(paper).filter(({ own, verdict }) => !own && verdict === one).length),
  ]);
  return tableHtml([['Paper', 'Tables with results', ...ORDER], ...rows]);
}

function findingsHtml(paper: Paper, heading: string, isOwn: boolean): Html | false {
  const findings = findingsOf(paper).filter(({ own = false }) => own === isOwn);
  const rows = findings.map(({ statement, verdict, sources }) => {
    const links = sources.map(({ table: { id }, verdict }) => [
      verdictHtml(verdict, html`<a href="#${id}">${id}</a>`),
      ' ',
    ]);
    const effects = sources.flatMap((source) => source.effects ?? []);
    return html`<tr><td>${verdictHtml(verdict)}</td><td>${statement}</td><td class="small">${countSides(effects, verdict)}</td><td>${links}</td></tr>\n`;
  });
  return (
    rows.length > 0 &&
    html`<p><b>${heading}</b></p><div class="scroll"><table class="claims"><tbody>\n${rows}</tbody></table></div>`
  );
}

function paperHtml(paper: Paper): Html {
  const source = paper.tables[0]?.source;
  return html`<h3>${paper.title}</h3>
${source && html`<p><a href="${source.url}">${source.citation}</a></p>`}
${paper.chart}
${findingsHtml(paper, "The paper's claims", false)}
${findingsHtml(paper, 'Our own questions, which are not in the tally', true)}
<nav class="small">${paper.tables.map(({ id, title }) => html`<a href="#${id}" title="${title}">${id}</a> `)}</nav>\n`;
}

/** The report's opening: the profile, a tally of the verdicts, and each paper's claims, each stated once. */
export function overviewHtml(papers: readonly Paper[], profile: Profile): Html {
  const maxSteps = papers.flatMap(({ tables }) => tables).find((table) => table.maxSteps)?.maxSteps;
  return html`<p>Profile <b>${profile}</b>: ${PROFILES[profile]}.
Our measurements are upright; the papers' values are <span class="paper">[in brackets]</span>.</p>
${maxSteps && html`<p><b>${cutNote(maxSteps)}</b></p>`}
<h2>The papers' claims</h2>
${tallyHtml(papers)}
<p class="small">${COMPARISONS}</p>
<ul class="small">${ORDER.map((verdict) => html`<li>${verdictHtml(verdict)}: ${VERDICTS[verdict]}.</li>`)}</ul>
<p class="small">A claim rests on the networks that were trained whole and at length where those test it, and has the worst verdict of the tables that it rests on.${profile !== 'paper' && " These verdicts are about this profile's data and networks, which are not the papers'."}</p>
${papers.map(paperHtml)}`;
}
