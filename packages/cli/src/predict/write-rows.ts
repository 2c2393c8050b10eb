// The lines of `uq predict` and `uq labels`.
import type { Answer } from '@uq/auto';
import { type CsvField, csvLine } from '@uq/files/disk';
import { progressLine } from '@uq/report';
import type { Flags } from '../flags/flags.ts';
import { writeResult } from '../terminal/output.ts';

/** What is said of the input's row with this number and id. JSON Lines has all its fields, and CSV the chosen ones. */
type Row = { row: number; id?: string } & Partial<Answer & Record<'low' | 'high', number | string>>;

/** The CSV cells that are not a field as it is. A set has | between its names, and a backslash before any | or backslash within one. */
const CELLS: Record<string, ((row: Row) => CsvField) | undefined> = {
  probability: ({ probability }) => Number(probability?.toPrecision(6)),
  unfamiliarity: ({ unfamiliarity }) => Number(unfamiliarity?.toPrecision(6)),
  size: ({ set }) => set?.length,
  set: ({ set }) => set?.map((name) => String(name).replace(/[|\\]/g, '\\$&')).join('|'),
  low: ({ low }) => Number(low),
  high: ({ high }) => Number(high),
};

/** Writes rows as JSON Lines, or as CSV with the columns that `columnsOf` gives for the first. */
export function writeRows(
  batches: AsyncIterable<Row[]> | Row[][],
  columnsOf: (first: Row) => string[],
  { json, out = '-' }: Flags,
): Promise<void> {
  async function* jsonLines() {
    for await (const rows of batches) yield rows.map((row) => `${JSON.stringify(row)}\n`).join('');
  }
  async function* csvLines() {
    let columns: string[] = [];
    const line = (row: Row) => csvLine(columns.map((name) => CELLS[name]?.(row) ?? Reflect.get(row, name)));
    for await (const rows of batches) {
      const header = columns.length === 0 ? csvLine(columnsOf(rows[0])) : '';
      columns = columnsOf(rows[0]);
      yield header + rows.map(line).join('');
    }
  }
  return writeResult(out, json || /\.(jsonl|ndjson)$/i.test(out) ? jsonLines() : csvLines());
}

/** Writes the answers for each batch as it comes, after each row's id or else its number. Gives the number of rows. */
export async function writeAnswers<Batch extends { ids?: string[] }>(
  batches: AsyncIterable<Batch>,
  answer: (batch: Batch) => Partial<Row>[] | Promise<Partial<Row>[]>,
  columns: string[],
  flags: Flags,
): Promise<number> {
  const progress = progressLine();
  let count = 0;
  async function* rows() {
    for await (const batch of batches) {
      yield (await answer(batch)).map((fields, i) => ({ row: count++, id: batch.ids?.[i], ...fields }));
      progress.show(`${count} rows`);
    }
  }
  const columnsOf = ({ id }: Row) => [id === undefined ? 'row' : 'id', ...columns];
  await writeRows(rows(), columnsOf, flags).finally(progress.clear);
  return count;
}
