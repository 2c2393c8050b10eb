// Lines of delimited text as records, and a record as cells.
import { CsvError, parse } from 'csv-parse/sync';
import type { Line } from '../disk/text.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { LIMITS } from '../errors/limits.ts';

const MAX_LINES_IN_A_CELL = 1000;
/** Excel's hint at the delimiter, the fence around text that was copied from a page, and the rule of a Markdown table. */
const DECORATION = /^("?sep=.?"?|```\w*|\|[-:| ]{3,}\|)\s*$/;

/** A record's cells, up to one past the limit, or `undefined` while a quote is open. A space stands for any run of them. */
export function splitCells(text: string, delimiter: string): string[] | undefined {
  const most = LIMITS.columns + 1;
  if (!text.includes('"'))
    return delimiter === ' ' ? text.trim().split(/ +/, most) : text.split(delimiter, most);
  const options = { delimiter, record_delimiter: '\r', relax_quotes: true, ltrim: delimiter !== '\t' };
  try {
    return parse(text, options)[0] ?? [];
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

/** Whether a record ends outside quotes. Where each pair encloses a whole cell, that needs no parser. */
function isClosed(text: string, delimiter: string): boolean {
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
    const opensCell = at === 0 || text[at - 1] === delimiter;
    at = text.indexOf('"', at + 1);
    while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
    if (!opensCell || at < 0 || (text[at + 1] ?? delimiter) !== delimiter)
      return splitCells(text, delimiter) !== undefined;
  }
  return true;
}

/** The records that are not blank. Those with a line end within quotes are joined. */
export async function* readRecords(
  lines: AsyncIterable<Line[]>,
  delimiter: string,
  name: string,
): AsyncGenerator<Line[]> {
  const unclosed = ({ at }: Line) =>
    invalidFile(`${name} line ${at}`, 'opens a quote that is never closed. Close or remove it.');
  const filled = new RegExp(`[^\\s"${delimiter}]`);
  let open: Line | undefined;
  let last = 0;
  for await (const batch of lines) {
    const records: Line[] = [];
    for (const line of batch) {
      const record: Line = open
        ? {
            at: open.at,
            text: open.text + '\n'.repeat(Math.min(line.at - last, MAX_LINES_IN_A_CELL)) + line.text,
          }
        : line;
      last = line.at;
      if (line.at - record.at > MAX_LINES_IN_A_CELL || record.text.length > LIMITS.line)
        throw unclosed(record);
      // A line that goes on within a quote is as one that opens it, so no line is parsed twice.
      open = isClosed(open ? `"${line.text}` : line.text, delimiter) ? undefined : record;
      if (!open && filled.test(record.text) && !DECORATION.test(record.text)) records.push(record);
    }
    if (records.length > 0) yield records;
  }
  if (open) throw unclosed(open);
}
