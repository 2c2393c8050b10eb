import { holdsNumbers } from '../table/cells.ts';
import { splitCells } from './records.ts';
import type { Line } from './text.ts';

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
 * The delimiter that sets a known heading apart. Otherwise the one that leaves the most characters in cells of
 * numbers, or else splits the most records.
 */
export function findDelimiter(lines: readonly Line[], isHeading: (cell: string) => boolean): string {
  // A lone quote in a title would join all lines below it.
  const joined = recordStarts(lines);
  const records = joined.length > 2 ? joined : lines.flatMap((line) => recordStarts([line]));
  const splits = DELIMITERS.map((delimiter) =>
    records.map((text) => splitCells(text, delimiter) ?? []).filter((cells) => cells.length > 1),
  );
  const named = splits.slice(0, -1).findIndex((split) => split[0]?.some(isHeading));
  if (named >= 0) return DELIMITERS[named];
  // One column of text, whose spaces are its own.
  if (isHeading(records[0]?.replaceAll('"', '') ?? '')) return '\t';
  const merits = splits.map((split) =>
    2 * split.length < records.length
      ? 0
      : split.flat().filter(holdsNumbers).join('').length + split.length / (records.length + 1),
  );
  // Text has spaces, and numbers between them.
  if (merits.slice(0, -1).some((merit) => merit >= 1)) merits.pop();
  return DELIMITERS[merits.indexOf(Math.max(...merits))];
}
