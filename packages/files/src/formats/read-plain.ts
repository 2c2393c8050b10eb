import { cellNumber } from '../table/cells.ts';
import type { PlainColumns, WantedColumns } from '../table/table.ts';
import { readDecimal } from './read-decimal.ts';

const LINE_END = 10;

/**
 * Some columns of delimited lines, without a string for each number. It is `undefined` if a line is not plain: one
 * with another number of cells, with a stray quote, or with a number that is missing or not finite.
 */
export function readPlain(
  lines: readonly string[],
  { delimiter, width }: { delimiter: string; width: number },
  wanted: WantedColumns,
): PlainColumns | undefined {
  const [separator, mark] = [delimiter, wanted.decimalComma ? ',' : '.'].map((sign) => sign.charCodeAt(0));
  const places = new Int32Array(width).fill(-1);
  for (const [place, column] of [...wanted.numbers, ...wanted.texts].entries()) {
    if (places[column] >= 0 || separator === mark) return undefined;
    places[column] = place;
  }
  const text = `${lines.join('\n')}\n`;
  const bytes = Buffer.from(text, 'utf16le');
  const codes = new Uint16Array(bytes.buffer, bytes.byteOffset, text.length);
  // A run of spaces is one separator, so there an empty cell is not plain.
  const cell = new RegExp(`"[^"]*(?:""[^"]*)*"|[^"\n${delimiter}]${delimiter === ' ' ? '+' : '*'}`, 'y');
  const count = wanted.numbers.length;
  const numbers = new Float64Array(lines.length * count);
  const texts = wanted.texts.map((): string[] => []);
  for (let row = 0, at = 0; row < lines.length; row++) {
    for (let column = 0; column < width; column++) {
      const place = places[column];
      const end = column < width - 1 ? separator : LINE_END;
      const isNumber = place >= 0 && place < count;
      const start = at;
      if (isNumber) at = readDecimal(codes, at, mark, numbers, row * count + place);
      if (!isNumber || codes[at] !== end || Number.isNaN(numbers[row * count + place])) {
        cell.lastIndex = start;
        if (!cell.test(text) || codes[cell.lastIndex] !== end) return undefined;
        at = cell.lastIndex;
        const value =
          text[start] === '"' ? text.slice(start + 1, at - 1).replaceAll('""', '"') : text.slice(start, at);
        if (isNumber) {
          numbers[row * count + place] = cellNumber(value, wanted.decimalComma);
          if (!Number.isFinite(numbers[row * count + place])) return undefined;
        } else if (place >= 0) texts[place - count].push(value);
      }
      at++;
    }
  }
  return { numbers, texts };
}
