// CSV, TSV and their kin, as a grid.

import type { Line } from '../disk/text.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { checkWidth } from '../errors/limits.ts';
import { peekLines, withSample } from '../table/peek.ts';
import { type Grid, type GridRequest, type GridRow, placeOf, SAMPLE } from '../table/table.ts';
import { findDelimiter } from './find-delimiter.ts';
import { findHeader, type TableStart } from './header.ts';
import { readPlain } from './read-plain.ts';
import { readRecords, splitCells } from './records.ts';

/** Lines of delimited text, from a file or made from a sheet. */
export interface DelimitedText extends Pick<Grid, 'name' | 'unit'> {
  /** Where the format settles it. */
  delimiter?: string;
  lines: AsyncGenerator<Line[]>;
  /** The file's size, if it has one. */
  bytes?: number;
}

/** How a comment begins. A spreadsheet's errors, such as #N/A, are none. */
const COMMENT = /^"?#(?![A-Z/0]+[!?]|N\/A)/;

/** A row that is split only if its cells are asked for. Numbers are read far more quickly from its text. */
class LineRow implements GridRow {
  private split: string[] | undefined;

  constructor(
    readonly at: number,
    readonly text: string,
    private readonly cellsOf: (line: Line) => string[],
  ) {}

  get cells(): string[] {
    this.split ??= this.cellsOf(this);
    return this.split;
  }
}

/** The rows below the header. Asking for a row's cells checks that they are as many as the columns. */
async function* dataRows(
  records: AsyncIterable<Line[]>,
  source: Required<Omit<DelimitedText, 'lines' | 'bytes'>>,
  { header, from, width }: TableStart,
  note: GridRequest['note'],
): AsyncGenerator<GridRow[]> {
  const { delimiter } = source;
  // A nameless last column comes of a separator at the end of the header, which the rows may lack.
  const needed = header ? header.findLastIndex((cell) => cell !== '') + 1 : width;
  const fits = (cells: string[]) =>
    cells.length >= needed && cells.slice(width).every((cell) => cell.trim() === '');
  const cellsOf = ({ at, text }: Line): string[] => {
    const cells = splitCells(text, delimiter) ?? [];
    checkWidth(source.name, cells.length);
    if (fits(cells)) return cells;
    const remedy =
      cells.length > width
        ? 'Put quotes around text or numbers that hold the separator.'
        : 'Complete or remove it.';
    throw invalidFile(
      placeOf(source, at),
      `has ${cells.length} cells, but the table has ${width} columns. ${remedy}`,
    );
  };
  const total = new RegExp(
    `^[\\s"${delimiter}]*(grand )?(totals?|sum|mean|average):?[ "]*([${delimiter}]|$)`,
    'i',
  );
  // An id or a text may begin with # too, so a line is a comment only if it cannot be a row.
  const isComment = (text: string): boolean => {
    if (!COMMENT.test(text)) return false;
    const cells = splitCells(text, delimiter) ?? [];
    const isAlone = cells.slice(1).every((cell) => cell.trim() === '');
    return fits(cells) ? isAlone && width > 2 : isAlone || /^"?#+\s/.test(text);
  };
  const comments: number[] = [];
  let totals = 0;
  let last: Line | undefined;
  for await (const batch of records) {
    const rows: GridRow[] = [];
    for (const record of batch) {
      if (record.at < from) continue;
      if (isComment(record.text)) {
        comments.push(record.at);
        continue;
      }
      if (total.test(record.text)) totals++;
      last = record;
      rows.push(new LineRow(record.at, record.text, cellsOf));
    }
    if (rows.length > 0) yield rows;
  }
  if (comments.length > 0)
    note(`${placeOf(source, comments[0])} was skipped as a comment. Comments in all: ${comments.length}.`);
  if (last && totals === 1 && total.test(last.text))
    throw invalidFile(placeOf(source, last.at), 'is a row of totals, not an example. Remove it.');
}

/** Opens delimited text. */
export async function openDelimited(text: DelimitedText, request: GridRequest): Promise<Grid> {
  const { name, unit } = text;
  const [first, lines] = await peekLines(text.lines, SAMPLE.leastRows);
  const delimiter = text.delimiter ?? findDelimiter(first, request.headings);
  const [head, records] = await peekLines(readRecords(lines, delimiter, name), SAMPLE.rows);
  if (head.length === 0) throw invalidFile(name, 'is empty. Export it again.');
  const rows = head.map(({ at, text }) => {
    const cells = splitCells(text, delimiter) ?? [];
    checkWidth(name, cells.length);
    return { at, cells };
  });
  // Comments below a short table would pass for its typical rows.
  const lastRow = head.findLastIndex(({ text }) => !COMMENT.test(text));
  const start = findHeader(lastRow > 0 ? rows.slice(0, lastRow + 1) : rows, text, request);
  const { header, width } = start;
  const textOf = (row: GridRow) => (row as LineRow).text;
  return {
    name,
    unit,
    header,
    width,
    readPlain: (batch, wanted) => readPlain(batch.map(textOf), { delimiter, width }, wanted),
    likelyRows:
      text.bytes && (text.bytes * head.length) / head.reduce((sum, line) => sum + line.text.length, 0),
    ...(await withSample(dataRows(records, { name, unit, delimiter }, start, request.note))),
  };
}
