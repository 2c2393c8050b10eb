import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readTable, renderTable, type Table } from '@uq/bench';
import { Html, html } from '@uq/report';
import { findingsHtml, findingsSvg } from '../packages/bench/src/report/findings-chart.ts';
import { overviewHtml, type Paper } from '../packages/bench/src/report/overview.ts';
import { PROFILES, type Profile } from '../packages/bench/src/runs/profile.ts';
import { SUITES } from '../packages/bench/src/suites/index.ts';
import type { Page } from './page.ts';

/** The folder of measured tables, from the workspace's root. */
const RESULTS = 'docs/results';

/** The measured results as a part of the site. */
export interface Results {
  /** The overview, then a page for each paper. */
  pages: Page[];
  /** Where the folder and each table's file are shown, by their path. */
  shownAt: Map<string, string>;
  /** Where each table's file is served, by its path. */
  files: Map<string, string>;
}

/** The link to a paper or a table, from a page of results. A table's id starts with its paper's. */
function linkTo(id: string): string {
  const [paper, number] = id.split('-');
  return number ? `${paper}.html#${id}` : `${paper}.html`;
}

async function groupByPaper(tables: readonly Table[]): Promise<Paper[]> {
  const stray = tables.find(({ id }) => !SUITES.some((suite) => id.startsWith(`${suite.id}-`)));
  if (stray) throw new Error(`${RESULTS} has the table ${stray.id}, which belongs to no suite.`);
  const sorted = tables.toSorted((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));
  const papers = SUITES.map(async (suite) => ({
    id: suite.id,
    title: suite.title,
    tables: sorted.filter((table) => table.id.startsWith(`${suite.id}-`)),
    chart: findingsHtml(await findingsSvg(suite, sorted)),
  }));
  return (await Promise.all(papers)).filter((paper) => paper.tables.length > 0);
}

function profileOf(tables: readonly Table[]): Profile {
  const profiles = [...new Set(tables.map(({ profile }) => profile))];
  if (profiles.length === 1 && profiles[0] in PROFILES) return profiles[0] as Profile;
  throw new Error(`The tables in ${RESULTS} must be of one profile, but are of [${profiles.join(', ')}].`);
}

function overviewPage(papers: readonly Paper[], profile: Profile): Page {
  // The report is one page that links within itself. Here each paper has a page.
  const overview = overviewHtml(papers, profile).markup.replace(/(?<=<a href=")#([^"]+)/g, (_, id) =>
    linkTo(id),
  );
  const { markup } = html`<h1>Measured results</h1>
<p>These pages are generated from the tables that <code>uq bench</code> stored. 
<a href="../benchmark/index.html">Reproducing the papers</a> says how to make them.</p>
${new Html(overview)}`;
  return {
    url: 'results/index.html',
    title: 'Measured results',
    content: [{ kind: 'text', text: "The verdicts on the papers' claims." }],
    html: markup,
  };
}

function paperPage({ id, title, tables }: Paper, profile: Profile): Page {
  const contents = tables.map(
    (table) => html`<li><a href="#${table.id}">${table.id}</a>: ${table.title}</li>`,
  );
  const sections = tables.map(
    (table) => html`${new Html(renderTable(table, 'html'))}
<p class="small">Unrounded values: <a href="${table.id}.json">${table.id}.json</a></p>\n`,
  );
  const { markup } = html`<h1>${title}</h1>
<p>Profile <b>${profile}</b>: ${PROFILES[profile]}. Each table names what it ran on.</p>
<p>Our measurements are upright; the paper's values are <span class="paper">[in brackets]</span>.</p>
<ul class="contents small">${contents}</ul>
${sections}`;
  const words = tables.flatMap((table) => [table.id, table.title, ...table.cells.map(({ row }) => row)]);
  return {
    url: `results/${linkTo(id)}`,
    title,
    content: [{ kind: 'text', text: [...new Set(words)].join('\n') }],
    html: markup,
  };
}

/** Renders the stored tables with the code of the benchmark's own report. */
export async function readResults(workspace: string): Promise<Results> {
  const names = readdirSync(join(workspace, RESULTS)).filter((name) => name.endsWith('.json'));
  const tables = await Promise.all(names.map((name) => readTable(join(workspace, RESULTS, name))));
  const [papers, profile] = [await groupByPaper(tables), profileOf(tables)];
  const overview = overviewPage(papers, profile);
  return {
    pages: [overview, ...papers.map((paper) => paperPage(paper, profile))],
    shownAt: new Map([
      [RESULTS, overview.url],
      ...tables.map(({ id }) => [`${RESULTS}/${id}.json`, `results/${linkTo(id)}`] as const),
    ]),
    files: new Map(names.map((name) => [`${RESULTS}/${name}`, `results/${name}`])),
  };
}
