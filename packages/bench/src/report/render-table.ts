import { csvLine } from '@uq/files/disk';
import { checkChoice, describeValue, UqError } from '@uq/tensor-utils';
import type { Table } from '../tables/table.ts';
import { tableToHtml } from './html-table.ts';
import { tableToLatex } from './latex.ts';
import { tableToMarkdown } from './markdown.ts';

/** A format of the report, by its file extension. */
export type TableFormat = 'json' | 'md' | 'csv' | 'tex' | 'html';

/** A table as CSV, with a line for each cell and no rounding. */
function tableToCsv({ cells }: Table): string {
  const lines = cells.map(({ row, column, measured, paper, note }) => {
    const { mean, std, runs } = measured ?? {};
    return [row, column, mean, std, runs, paper, note];
  });
  return [['row', 'column', 'mean', 'std', 'runs', 'paper', 'note'], ...lines].map(csvLine).join('');
}

const RENDERERS: Record<TableFormat, (table: Table) => string> = {
  json: (table) => `${JSON.stringify(table, null, 1)}\n`,
  md: tableToMarkdown,
  csv: tableToCsv,
  tex: tableToLatex,
  html: (table) => tableToHtml(table).markup,
};

/**
 * A table as the benchmark writes it. Its text is escaped for the format.
 *
 * @param table - From {@link runBenchmark} or {@link readTable}.
 * @param format - `json`, `md`, `csv` and `tex` give the file `tables/<id>.<format>`. `html` gives the table's part of
 *   `report.html`, without charts or styles: measured values have the class `measured`, and quoted ones `paper`.
 */
export function renderTable(table: Table, format: TableFormat): string {
  if (![table?.cells, table?.claims, table?.notes].every(Array.isArray)) {
    throw new UqError(
      'INVALID_INPUT',
      `table must have cells, claims and notes, but is ${describeValue(table)}. Give one table of runBenchmark or readTable.`,
    );
  }
  return RENDERERS[checkChoice('format', format, Object.keys(RENDERERS) as TableFormat[])](table);
}
