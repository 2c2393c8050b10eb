// CSV, TSV and their kin, as a grid.
import { CsvError, parse } from 'csv-parse/sync';
import { findHeader, type TextRow } from '../columns/header.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { checkWidth, LIMITS } from '../errors/limits.ts';
import { holdsNumbers } from '../table/cells.ts';
import { headingTest } from '../table/names.ts';
import { isSample, peek, withSample } from '../table/peek.ts';
import { type Grid, type GridRequest, SAMPLE } from '../table/table.ts';
import { type Line, splitLines } from './text.ts';

/** The first wins a tie. A space stands for any run of spaces, as `numpy.savetxt` writes. */
const DELIMITERS = ['\t', ';', ',', '|', ' '];
const MAX_LINES_IN_A_CELL = 1000;
/** Excel's hint at the delimiter, and the fence around text that was copied from a page. */
const DECORATION = /^("?sep=.?"?|```\w*)\s*$/;

/** A record's cells, or `undefined` while a quote is open. */
function splitCells(text: string, delimiter: string): string[] | undefined {
  if (!text.includes('"')) return delimiter === ' ' ? text.trim().split(/ +/) : text.split(delimiter);
  const options = { delimiter, record_delimiter: '\r', relax_quotes: true, ltrim: delimiter !== '\t' };
  try {
    return parse(text, options)[0] ?? [];
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

/** The start of each record among some lines, with any open quote closed. */
function recordStarts(lines: readonly Line[]): string[] {
  const isOpen = (text: string) => text.split('"').length % 2 === 0;
  const records: string[] = [];
  let open = false;
  for (const { text } of lines) {
    records.push(open ? `${records.pop()} ${text}` : text);
    open = open !== isOpen(text);
  }
  return records.map((text) => text.slice(0, 2000)).map((text) => (isOpen(text) ? `${text}"` : text));
}

/** The delimiter that leaves the most characters in cells of numbers, or else splits the most records. */
function findDelimiter(
  lines: readonly Line[],
  candidates: readonly string[],
  isHeading: (cell: string) => boolean,
): string {
  // A lone quote in a title would join all lines below it.
  const joined = recordStarts(lines);
  const records = joined.length > 2 ? joined : lines.flatMap((line) => recordStarts([line]));
  const named = candidates.find((delimiter) =>
    records.some(
      (text) => text.includes(delimiter) && delimiter !== ' ' && splitCells(text, delimiter)?.some(isHeading),
    ),
  );
  if (named) return named;
  // One column of text, whose spaces are its own.
  if (isHeading(records[0] ?? '')) return lines.some(({ text }) => text[0] === '"') ? ',' : '\t';
  const merits: number[] = [];
  for (const delimiter of candidates) {
    // Text has spaces, and numbers between them.
    if (delimiter === ' ' && merits.some((merit) => merit >= 1)) break;
    const split = records
      .map((text) => splitCells(text, delimiter) ?? [])
      .filter((cells) => cells.length > 1);
    const merit = split.flat().filter(holdsNumbers).join('').length + split.length / (records.length + 1);
    merits.push(2 * split.length < records.length ? 0 : merit);
  }
  return candidates[merits.indexOf(Math.max(...merits))];
}

async function* readRecords(
  lines: AsyncIterable<Line[]>,
  delimiter: string,
  name: string,
): AsyncGenerator<TextRow[]> {
  const unclosed = ({ at }: Line) =>
    invalidFile(`${name} line ${at}`, 'opens a quote that is never closed. Close or remove it.');
  let open: Line | undefined;
  for await (const batch of lines) {
    const rows: TextRow[] = [];
    for (const line of batch) {
      if (!open && DECORATION.test(line.text)) continue;
      const record: Line = open ? { at: open.at, text: `${open.text}\n${line.text}` } : line;
      if (line.at - record.at > MAX_LINES_IN_A_CELL || record.text.length > LIMITS.line)
        throw unclosed(record);
      const cells: string[] | undefined =
        open && !line.text.includes('"') ? undefined : splitCells(record.text, delimiter);
      open = cells ? undefined : record;
      if (cells?.some((cell) => cell.trim() !== '')) rows.push({ at: record.at, cells });
    }
    if (rows.length > 0) yield rows;
  }
  if (open) throw unclosed(open);
}

/** The records of delimited text that are not blank. */
export async function openRecords(
  pieces: AsyncGenerator<string>,
  name: string,
  delimiters: readonly string[],
  headings?: GridRequest['headings'],
): Promise<AsyncGenerator<TextRow[]>> {
  const filled = (seen: readonly Line[][]) => seen.flat().filter(({ text }) => text.trim() !== '');
  const [head, lines] = await peek(
    splitLines(pieces, name),
    (seen) => filled(seen).length >= SAMPLE.leastRows,
  );
  return readRecords(
    lines,
    findDelimiter(filled(head).slice(0, SAMPLE.leastRows), delimiters, headingTest(headings)),
    name,
  );
}

const firstText = ({ cells }: TextRow): string => cells.find((cell) => cell.trim() !== '')?.trim() ?? '';

/** The rows from line `from` on, each checked to have `width` cells. */
async function* dataRows(
  records: AsyncIterable<TextRow[]>,
  name: string,
  from: number,
  width: number,
  needed: number,
) {
  let totals = 0;
  let last: TextRow | undefined;
  const isTotal = (row: TextRow) => /^(grand )?(totals?|sum|mean|average):?$/i.test(firstText(row));
  for await (const batch of records) {
    const rows = batch.filter(({ at }) => at >= from);
    for (const row of rows) {
      const { at, cells } = row;
      if (cells.length < needed || cells.slice(width).some((cell) => cell.trim() !== '')) {
        const remedy =
          cells.length > width
            ? 'Put quotes around text or numbers that hold the separator.'
            : 'Complete or remove it.';
        throw invalidFile(
          `${name} line ${at}`,
          `has ${cells.length} cells, but the table has ${width} columns. ${remedy}`,
        );
      }
      if (isTotal(row)) totals++;
      last = row;
    }
    if (rows.length > 0) yield rows;
  }
  if (last && totals === 1 && isTotal(last)) {
    throw invalidFile(`${name} line ${last.at}`, 'is a row of totals, not an example. Remove it.');
  }
}

/** Opens delimited text. */
export async function openDelimited(
  pieces: AsyncGenerator<string>,
  name: string,
  request: GridRequest,
): Promise<Grid> {
  const [head, records] = await peek(await openRecords(pieces, name, DELIMITERS, request.headings), isSample);
  const rows = head.flat().slice(0, SAMPLE.rows);
  if (rows.length === 0) throw invalidFile(name, 'is empty. Export it again.');
  for (const { cells } of rows) checkWidth(name, cells.length);
  const { header, from, width } = findHeader(rows, name, request);
  // A nameless last column comes of a separator at the end of the header, which the rows may lack.
  const needed = header ? header.findLastIndex((cell) => cell !== '') + 1 : width;
  return {
    name,
    unit: 'line',
    header,
    width,
    ...(await withSample(dataRows(records, name, from, width, needed))),
  };
}
