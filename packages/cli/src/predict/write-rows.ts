// The lines of `uq predict` and `uq labels`.
import type { Label } from '@uq/conformal';
import { type CsvField, csvLine } from '@uq/files/disk';
import { printable, progressLine } from '@uq/report';
import { writeResult } from '../terminal/output.ts';

/** Where rows go, and as what. */
export interface RowFlags {
  json?: boolean;
  out?: string;
}

/** A row of CSV, by the names of its columns. A column is left out if the first row has nothing for it. */
type Cells = Record<string, CsvField | boolean>;

/** Writes rows as CSV or JSON Lines. A terminal is shown the control codes in users' text, and obeys none. */
export async function writeRows<Row extends object>(
  batches: AsyncIterable<Row[]> | Row[][],
  { json, out = '-' }: RowFlags,
  cellsOf: (row: Row) => Cells,
): Promise<void> {
  const asJson = json || /\.(jsonl|ndjson)$/i.test(out);
  let header: string[] | undefined;
  function csv(row: Row): string {
    const cells = cellsOf(row);
    const isFirst = !header;
    header ??= Object.keys(cells).filter((name) => cells[name] !== undefined);
    return (isFirst ? csvLine(header) : '') + csvLine(header.map((name) => cells[name] as CsvField));
  }
  async function* pieces(): AsyncGenerator<string> {
    for await (const rows of batches) {
      const text = rows.map(asJson ? (row) => `${JSON.stringify(row)}\n` : csv).join('');
      yield out === '-' && process.stdout.isTTY ? printable(text) : text;
    }
  }
  await writeResult(out, pieces());
}

/** A set's size, and its names with | between them and a backslash before any | or backslash within one. */
export function setCells({ set }: { set: readonly Label[] }): Cells {
  return { size: set.length, set: set.map((name) => String(name).replace(/[|\\]/g, '\\$&')).join('|') };
}

/** Writes the answers for each batch as it comes, each after its row's id or number. Gives the number of rows. */
export async function writeAnswers<Batch extends { ids?: string[] }, Answer>(
  batches: AsyncIterable<Batch>,
  answer: (batch: Batch) => Answer[] | Promise<Answer[]>,
  cellsOf: (answer: Answer) => Cells,
  flags: RowFlags,
): Promise<number> {
  const progress = progressLine();
  let count = 0;
  async function* rows() {
    for await (const batch of batches) {
      yield (await answer(batch)).map((fields, i) => ({ row: count++, id: batch.ids?.[i], ...fields }));
      progress.show(`${count} rows`);
    }
  }
  await writeRows(rows(), flags, (fields) => {
    const { row, id } = fields;
    return { row: id === undefined ? row : undefined, id, ...cellsOf(fields) };
  }).finally(progress.clear);
  return count;
}
