import { join } from 'node:path';
import { writeWhole } from '@uq/files/disk';
import { figureHtml, figureSvg, type Html, html, htmlPage } from '@uq/report';
import type { Profile } from '../runs/profile.ts';
import type { Results } from '../runs/results.ts';
import type { ChartDeclaration } from '../tables/declaration.ts';
import type { Section } from '../tables/select-tables.ts';
import type { Table } from '../tables/table.ts';
import { findingsFigure, findingsSpec } from './findings-chart.ts';
import { tableToHtml } from './html-table.ts';
import { overviewHtml, type Paper } from './overview.ts';
import { renderTable, type TableFormat } from './render-table.ts';

/** Each table has a file in each of these. */
const FILE_FORMATS: readonly TableFormat[] = ['json', 'md', 'csv', 'tex'];

async function chartHtml(chart: ChartDeclaration, table: Table, results: Results): Promise<Html> {
  const isEmpty = chart.jobs && results.outputs(chart.jobs).length === 0;
  const spec = !isEmpty && chart.spec(results, table);
  if (spec) return figureHtml(spec, chart.title, chart.caption);
  return html`<p class="small"><b>${chart.title}.</b> Not drawn: its runs have no results.</p>`;
}

/** Writes `tables/<id>.{json,md,csv,tex}`, `findings/<paper>.svg` and `report.html`, and returns the report's path. */
export async function writeReport(
  sections: readonly (Section & { tables: Table[] })[],
  profile: Profile,
  results: Results,
  outDir: string,
): Promise<string> {
  const body: Html[] = [];
  const papers: Paper[] = [];
  for (const { suite, declarations, tables } of sections) {
    const spec = findingsSpec(suite, tables);
    if (spec) await writeWhole(join(outDir, 'findings', `${suite.id}.svg`), await figureSvg(spec));
    papers.push({ id: suite.id, title: suite.title, tables, chart: await findingsFigure(suite, tables) });
    body.push(html`<h2 id="${suite.id}">${suite.title}</h2>\n`);
    for (const [i, table] of tables.entries()) {
      for (const format of FILE_FORMATS) {
        await writeWhole(join(outDir, 'tables', `${table.id}.${format}`), renderTable(table, format));
      }
      body.push(tableToHtml(table));
      for (const chart of declarations[i].charts ?? []) body.push(await chartHtml(chart, table, results));
    }
  }
  const path = join(outDir, 'report.html');
  await writeWhole(path, htmlPage('@uq benchmark', [overviewHtml(papers, profile), body]));
  return path;
}
