import type { Line } from '../disk/text.ts';
import { holdsNumbers } from '../table/cells.ts';
import { headingTest } from '../table/names.ts';
import type { GridRequest } from '../table/table.ts';
import { labelsAmong } from '../table/usual-names.ts';
import { splitCells } from './records.ts';

/** The first wins a tie. */
const DELIMITERS = ['\t', ';', ',', '|', ' '];

/** The start of each record among some lines, with any open quote closed. */
function recordStarts(lines: readonly Line[]): string[] {
  const isOpen = (text: string) => text.replace(/[^"]+/g, '').length % 2 === 1;
  const records: string[] = [];
  let open = false;
  for (const { text } of lines) {
    records.push(open ? `${records.pop()} ${text}` : text);
    open = open !== isOpen(text);
  }
  return records.map((text) => text.slice(0, 2000)).map((text) => (isOpen(text) ? `${text}"` : text));
}

/**
 * The delimiter that Excel's `sep=` line names, or that sets a known heading apart. Otherwise the one that leaves the
 * most characters in cells of numbers, or else splits the most records.
 */
export function findDelimiter(lines: readonly Line[], headings: GridRequest['headings']): string {
  const hint = /^"?sep=([\t;,|])/.exec(lines[0]?.text ?? '');
  if (hint) return hint[1];
  // A lone quote in a title would join all lines below it.
  const joined = recordStarts(lines);
  const records = joined.length > 2 ? joined : lines.flatMap((line) => recordStarts([line]));
  const cells = DELIMITERS.map((delimiter) => records.map((text) => splitCells(text, delimiter) ?? []));
  const splits = cells.map((split) => split.filter((row) => row.length > 1));
  const isHeading = headingTest(headings);
  const isKnown = (row: string[]) => row.length > 1 && (row.some(isHeading) || labelsAmong(row).length > 0);
  for (const [i, text] of records.entries()) {
    // One column of text, whose spaces are its own.
    if (isHeading(text.replaceAll('"', ''))) return '\t';
    // A title may hold such a word too, but the rows below it are not split as it is.
    const named = cells
      .slice(0, -1)
      .findIndex((split, k) => isKnown(split[i]) && 2 * splits[k].length >= records.length - i);
    if (named >= 0) return DELIMITERS[named];
  }
  const merits = splits.map((split) =>
    2 * split.length < records.length
      ? 0
      : split.flat().filter(holdsNumbers).join('').length + split.length / (records.length + 1),
  );
  // Text has spaces, and numbers between them.
  const words = splits[splits.length - 1].flat();
  const isProse = 2 * words.filter(holdsNumbers).length < words.length;
  if (merits.slice(0, -1).some((merit) => merit >= 1 || (merit > 0 && isProse))) merits.pop();
  return DELIMITERS[merits.indexOf(Math.max(...merits))];
}
