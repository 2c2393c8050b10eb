import { checkChoice, describeValue, UqError } from '@uq/tensor-utils';
import type { Table } from '../tables/table.ts';
import { tableToCsv } from './csv.ts';
import { tableToHtml } from './html-table.ts';
import { tableToLatex } from './latex.ts';
import { tableToMarkdown } from './markdown.ts';

/** A format of the report, by its file extension. */
export type TableFormat = 'json' | 'md' | 'csv' | 'tex' | 'html';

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
