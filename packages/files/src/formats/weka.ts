// Weka's predictions, as plain text or CSV, written again as an ordinary table with tabs.

import type { Line } from '../disk/text.ts';
import { invalidFile } from '../errors/invalid-file.ts';
import { positions } from '../table/numbered-names.ts';

/** The line above what Weka prints for each row of a classification. */
export const WEKA_HEADER =
  /^ {0,20}inst#([,;\t]| +)actual(?:\1| +)predicted(?:\1| +)error(?:\1| +)(distribution|prediction)/m;
/** The row's number, its two classes such as `2:no`, a + for a mistake, the probabilities, and any attributes. */
const PLAIN_ROW = /^ *(\d+) +(\d+:.{0,99}?|\?) +(\d+:.{0,99}?|\?) +(?:\+ +)?([*\d.,E-]+)(?: \(.*)?$/;

/** A row's number, its true and its predicted class, and all that follows the column of mistakes. */
function cellsOf(text: string, separator: string): string[] | undefined {
  if (separator[0] !== ' ') return text.split(separator).filter((_, k) => k !== 3);
  const [, row, actual, predicted, values] = PLAIN_ROW.exec(text.trimEnd().replace(/ +/g, ' ')) ?? [];
  return values === undefined ? undefined : [row, actual, predicted, ...values.split(',')];
}

/** The table in Weka's output, under its own line numbers. The star of the predicted class is dropped. */
export async function* wekaLines(lines: AsyncIterable<Line[]>, name: string): AsyncGenerator<Line[]> {
  let header: (Line & { separator: string; kind: string }) | undefined;
  let count = 0;
  let ended = false;
  for await (const batch of lines) {
    const table: Line[] = [];
    for (const { at, text } of batch) {
      const [, separator, kind] = WEKA_HEADER.exec(text) ?? [];
      if (kind && header)
        throw invalidFile(`${name} line ${at}`, 'begins a second table. Keep only the held-out rows.');
      if (kind) header = { at, text, separator, kind };
      ended ||= count > 0 && text.startsWith('===');
      if (kind || !header || ended || text.trim() === '') continue;
      const cells = cellsOf(text, header.separator);
      if (!cells)
        throw invalidFile(`${name} line ${at}`, "is no row of Weka's predictions. Repair or remove it.");
      if (count === 0) {
        // In CSV, only the first probability has a heading, and attributes may follow the last.
        const named = header.text.split(header.separator).findIndex((cell, k) => k > 4 && cell.trim() !== '');
        count = header.separator[0] !== ' ' && named > 0 ? named - 4 : Math.max(1, cells.length - 3);
        const scores =
          header.kind === 'prediction' ? ['prediction_score'] : positions(count).map((k) => `p_${k}`);
        table.push({ at: header.at, text: ['inst#', 'actual', 'predicted', ...scores].join('\t') });
      }
      const kept = cells.slice(0, 3 + count).map((cell) => cell.replace(/^\*|^(\d+:)?\?$|["']/g, ''));
      table.push({ at, text: kept.join('\t') });
    }
    if (table.length > 0) yield table;
  }
}
