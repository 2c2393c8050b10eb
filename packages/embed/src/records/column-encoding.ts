// How one column is fitted, checked when loaded, and encoded.
import { checkChoice, checkNumber } from '@uq/tensor-utils';
import type { Block } from './block.ts';
import { categoryBlock, fitVocabulary, type Vocabulary } from './category-block.ts';
import { fitNumberScale, type NumberScale, numberBlock } from './number-block.ts';
import { isGap, mistyped, PARSERS, type RecordColumn } from './table-record.ts';

/** A column as it is stored. */
export interface ColumnEncoding extends RecordColumn {
  /** Whether some records lacked the key, so that a new one may too. */
  optional: boolean;
  leftOut?: 'id' | 'constant';
  /** One for a number or a boolean, and one for each part of a date. */
  scales: NumberScale[];
  vocabulary?: Vocabulary;
}

const YEAR = 365.25 * 24 * 3600 * 1000;
/** The first part is the number itself. New rows have later dates, so it has a spread of years. */
const DATE_PARTS = [
  { of: (time: number) => time, leastSpread: 10 * YEAR },
  { of: (time: number) => new Date(time).getUTCHours(), leastSpread: 6 },
  { of: (time: number) => (new Date(time).getUTCDay() + 6) % 7, leastSpread: 2 },
  { of: (time: number) => new Date(time).getUTCMonth(), leastSpread: 3 },
];
const ID_NAME = /(^|[\s_.-])(id|Id|ID|uuid|guid)$|[a-z]I[dD]$/;
const INDEX_NAME = /^(index|idx|row|unnamed: 0|)$/i;
/** Fewer rows than this may count upwards by chance. An id with more rows than this is a category, as a shop's is. */
const FEW_ROWS = 20;

/** The number that a cell spells, or NaN for a gap. */
function numberOf({ name, type }: RecordColumn, text: string, row: number): number {
  const value = PARSERS[type as keyof typeof PARSERS](text);
  if (!Number.isNaN(value) || isGap(text)) return value;
  const wanted = type === 'date' ? 'a Date or text such as "2024-03-31"' : `a ${type}`;
  throw mistyped(row, name, text, `That column holds ${type}s. Give ${wanted}, or null for a gap.`);
}

function isId({ name, type }: RecordColumn, texts: readonly string[], distinct: number): boolean {
  const repeats = texts.length / distinct;
  if (ID_NAME.test(name) ? repeats < FEW_ROWS : INDEX_NAME.test(name) && repeats === 1)
    return type === 'text' || (type === 'number' && texts.every((text) => Number.isInteger(Number(text))));
  return texts.length >= FEW_ROWS && texts.every((text, row) => Number(text) === Number(texts[0]) + row);
}

/** Fits a column to its cells. `originals` are the rows that are no copy of another. */
export function fitColumn(
  column: RecordColumn & { optional: boolean },
  texts: readonly string[],
  originals: readonly number[],
  pieces: number,
): ColumnEncoding {
  const distinct = new Set(texts).size;
  if (distinct === 1) return { ...column, leftOut: 'constant', scales: [] };
  if (isId(column, texts, distinct)) return { ...column, leftOut: 'id', scales: [] };
  if (column.type === 'text') {
    const vocabulary = fitVocabulary(texts, originals);
    const repeats = vocabulary.categories.length + vocabulary.words.length > 0;
    return { ...column, ...(repeats ? { vocabulary } : { leftOut: 'id' }), scales: [] };
  }
  const values = texts.map((text, row) => numberOf(column, text, row));
  if (column.type !== 'date') return { ...column, scales: [fitNumberScale(values, pieces)] };
  const scales = DATE_PARTS.map(({ of, leastSpread }) => fitNumberScale(values.map(of), pieces, leastSpread));
  // Within one year the month only repeats the time, and a new month would be unfamiliar.
  const [{ knots, spread }] = scales;
  const span = spread * (Math.sinh(knots[knots.length - 1]) - Math.sinh(knots[0]));
  return { ...column, scales: span > YEAR ? scales : scales.slice(0, -1) };
}

/** Throws at a stored column that no fit could have made. */
export function checkColumn({ name, type, optional, leftOut, scales, vocabulary }: ColumnEncoding): void {
  const isText = checkChoice('type', type, ['number', 'boolean', 'date', 'text']) === 'text';
  checkChoice('optional', optional, [true, false]);
  checkChoice('leftOut', leftOut, [undefined, 'id', 'constant']);
  checkChoice('scales', scales.length, leftOut || isText ? [0] : type === 'date' ? [3, 4] : [1]);
  checkChoice('vocabulary', vocabulary !== undefined, [isText && !leftOut]);
  for (const text of [name].concat(vocabulary ? vocabulary.categories.concat(vocabulary.words) : []))
    checkChoice('the type of a name', typeof text, ['string']);
  if (vocabulary) checkNumber('rareShare', vocabulary.rareShare, { min: 0, max: 1 });
  for (const { median, spread, knots, gapShare, hasStrays } of scales) {
    checkNumber('median', median);
    checkNumber('spread', spread, { above: 0 });
    checkNumber('gapShare', gapShare, { min: 0, max: 1 });
    checkChoice('hasStrays', hasStrays, [true, false]);
    checkNumber('knots', knots[0]);
    for (const [k, knot] of knots.entries()) checkNumber('knots', knot, { above: knots[k - 1] });
  }
}

/** A column's blocks. Each takes a cell's text, and its row for a message. */
export function columnBlocks(column: ColumnEncoding): Block[] {
  if (column.vocabulary) return [categoryBlock(column.vocabulary)];
  return column.scales.map((scale, part) =>
    numberBlock(scale, (text, row) => DATE_PARTS[part].of(numberOf(column, text, row))),
  );
}
