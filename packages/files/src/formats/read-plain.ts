import { cellNumber } from '../table/cells.ts';
import type { PlainColumns, WantedColumns } from '../table/table.ts';
import { readDecimal } from './read-decimal.ts';

/** The character codes of a batch. New memory for each would take a fifth of the time. */
let scratch = Buffer.alloc(0);

/** One byte for each character, so that both have the same places. */
function codesOf(text: string): Uint8Array {
  if (scratch.length < text.length) scratch = Buffer.allocUnsafeSlow(2 * text.length);
  scratch.write(text.replace(/[\u0100-\uffff]/g, '?'), 'latin1');
  return scratch;
}

/**
 * Some columns of delimited lines, without a string for each number. It is `undefined` if a line is not plain: one
 * with another number of cells, with a stray quote, or with a number that is missing or not finite.
 */
export function readPlain(
  lines: readonly string[],
  { delimiter, width }: { delimiter: string; width: number },
  wanted: WantedColumns,
): PlainColumns | undefined {
  const mark = wanted.decimalComma ? ',' : '.';
  const places = new Int32Array(width).fill(-1);
  for (const [place, column] of [...wanted.numbers, ...wanted.texts].entries()) {
    if (places[column] >= 0 || delimiter === mark) return undefined;
    places[column] = place;
  }
  const text = [...lines, ''].join('\n');
  const codes = codesOf(text);
  const ends = Buffer.from(`${delimiter.repeat(width - 1)}\n`);
  const point = mark.charCodeAt(0);
  // A run of spaces is one separator, so there an empty cell is not plain.
  const cell = new RegExp(`"[^"]*(?:""[^"]*)*"|[^"\n${delimiter}]${delimiter === ' ' ? '+' : '*'}`, 'y');
  const count = wanted.numbers.length;
  const numbers = new Float64Array(lines.length * count);
  const texts = wanted.texts.map((): string[] => []);
  for (let row = 0, at = 0; row < lines.length; row++) {
    for (let column = 0; column < width; column++, at++) {
      const place = places[column];
      const isNumber = place >= 0 && place < count;
      const end = isNumber ? readDecimal(codes, at, point, numbers, row * count + place) : -1;
      if (end >= 0 && codes[end] === ends[column]) {
        at = end;
        continue;
      }
      cell.lastIndex = at;
      if (!cell.test(text) || codes[cell.lastIndex] !== ends[column]) return undefined;
      const written = text.slice(at, cell.lastIndex);
      const value = written[0] === '"' ? written.slice(1, -1).replaceAll('""', '"') : written;
      at += written.length;
      if (isNumber) {
        numbers[row * count + place] = cellNumber(value, wanted.decimalComma);
        if (!Number.isFinite(numbers[row * count + place])) return undefined;
      } else if (place >= 0) texts[place - count].push(value);
    }
  }
  return { numbers, texts };
}
