// Numbers and text in the cells of a table.
import { describeValue } from '@uq/tensor-utils';
import { cleanName } from './names.ts';

const POINT_NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const COMMA_NUMBER = /^[-+]?(\d+(,\d*)?|,\d+)(e[-+]?\d+)?$/i;
const MEANT_AS_NUMBER = /^[-+−(]?[.,]?\p{Nd}[\p{Nd}.,'\u00a0\u202f]*(e[-+−]?\d+)?( ?%|[-)])?$/iu;
const NOT_FINITE = /^([-+]?(nan|inf(inity)?)|#[a-z/0]+[!?]?)$/i;
/** A number as Python prints one of NumPy's or PyTorch's. */
const WRAPPED = /^(?:np\.[a-z]+\d*|tensor)\(([-+\de.]+|-?inf)(?:, [^()]*)?\)$/;
/** More characters than the exact decimals of any float. */
const MAX_NUMBER_LENGTH = 1100;

/** A cell as clean text. An absent one is empty. */
export function cellText(cell: unknown): string {
  if (cell === undefined || cell === null) return '';
  return cleanName(typeof cell === 'object' ? JSON.stringify(cell) : String(cell));
}

/** Whether a cell is meant as a number, even if it cannot be read as one. */
export function looksNumeric(cell: unknown): boolean {
  if (typeof cell !== 'string') return typeof cell === 'number';
  const text = cell.trim();
  return (
    text.length <= MAX_NUMBER_LENGTH &&
    (MEANT_AS_NUMBER.test(text) || NOT_FINITE.test(text) || WRAPPED.test(text))
  );
}

/** Whether a cell of text is meant as a number, or as a list of numbers. */
export function holdsNumbers(cell = ''): boolean {
  return looksNumeric(cell) || /^\s*((tensor|array)\()?(\[+([-\s\d]|np\.|\{['"])|\{['"])/.test(cell);
}

/** Whether more of the cells have a decimal comma than a decimal point. */
export function usesDecimalComma(rows: readonly { cells: readonly unknown[] }[]): boolean {
  let lead = 0;
  if (!rows.some(({ cells }) => cells.some((cell) => typeof cell === 'string' && cell.includes(','))))
    return false;
  for (const { cells } of rows) {
    for (const cell of cells) {
      if (typeof cell === 'string' && looksNumeric(cell))
        lead += Math.sign(cell.lastIndexOf(',') - cell.lastIndexOf('.'));
    }
  }
  return lead > 0;
}

/** The number in a cell, or NaN. A separator of thousands gives NaN, since 1.234 could be either. */
export function cellNumber(cell: unknown, decimalComma: boolean): number {
  if (typeof cell !== 'string') return typeof cell === 'number' ? cell : Number.NaN;
  if (cell.length > MAX_NUMBER_LENGTH) return Number.NaN;
  if (!decimalComma && POINT_NUMBER.test(cell)) return Number(cell);
  const text = cell.normalize('NFKC').trim().replaceAll('−', '-').replace(WRAPPED, '$1');
  if ((decimalComma ? COMMA_NUMBER : POINT_NUMBER).test(text)) return Number(text.replace(',', '.'));
  if (/^[-+]?inf(inity)?$/i.test(text)) return text[0] === '-' ? -Infinity : Infinity;
  return Number.NaN;
}

/** Why a cell is no number, as the end of a sentence. */
export function whyNoNumber(cell: unknown, decimalComma: boolean): string {
  const text = cellText(cell);
  if (text === '') return 'is empty. Give a number, or remove that row.';
  const remedy = MEANT_AS_NUMBER.test(text.slice(0, MAX_NUMBER_LENGTH))
    ? `Write it as ${decimalComma ? '-1234,5' : '-1234.5'} is written: with the file's decimal ${decimalComma ? 'comma' : 'point'}, and no other marks.`
    : 'Give a number, or remove that row.';
  return `is ${describeValue(text)}, which cannot be read as a number. ${remedy}`;
}

/** Whether a JSON value is an object. */
export function isFields(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
