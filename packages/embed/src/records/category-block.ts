// Text as one-hot categories. Rare and unseen values share one category, and are told apart by their common words.
import { type Block, flagDistance } from './block.ts';
import { isGap } from './table-record.ts';

/** What is kept of a column of text. */
export interface Vocabulary {
  /** The commonest first. A gap is the empty one. */
  categories: string[];
  /** The words that are common among the other values. */
  words: string[];
  /** The share of rows with one of those other values. */
  rareShare: number;
}

/** A category's coordinates are its place as two one-hot digits in this base, which keeps them few. */
const BASE = 32;
/** The most one-hot values of one column, over all rows. */
const MOST_VALUES = 2 ** 25;
const MOST_WORDS = 128;
const SURELY_COMMON = 10;

/** What spellings of one value share. Spreadsheets drop the zeros before a code, and pandas may add `.0` to it. */
const fold = (text: string): string =>
  isGap(text)
    ? ''
    : text
        .normalize()
        .toLowerCase()
        .replace(/\s+/g, ' ')
        .replace(/^0{0,9}(\d+)(\.0)?$/, '$1');
const wordsOf = (text: string) =>
  new Set(fold(text).match(/(?<![\p{L}\d])\p{L}[\p{L}\p{M}]+(?![\p{L}\d])/gu));
const placesOf = (list: readonly string[]) => new Map(list.map((text, place) => [text, place]));

/** How often each text occurs, the commonest first. */
function countTexts(texts: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return new Map([...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1)));
}

/** A function from text to its category: as it is spelled, or else the commonest that differs only by case or spaces. */
function categoryFinder(categories: readonly string[]): (text: string) => number | undefined {
  const exact = placesOf(categories);
  const loose = new Map(categories.map((text, place) => [fold(text), place] as const).reverse());
  return (text) => exact.get(text) ?? loose.get(fold(text));
}

/**
 * Fits a column. A value that only one record has is no category, so that rare values are as frequent in these rows as
 * unseen ones will be in new rows.
 *
 * @param originalRows - The rows that are no copy of another.
 */
export function fitVocabulary(texts: readonly string[], originalRows: readonly number[]): Vocabulary {
  const originals = originalRows.map((row) => texts[row]);
  const inOriginals = countTexts(originals);
  const least = Math.max(2, originals.length / 1000);
  const surely = Math.max(2, Math.min(SURELY_COMMON, texts.length / SURELY_COMMON));
  const categories = [...countTexts(texts)]
    .flatMap(([text, count]) => (count >= surely || (inOriginals.get(text) ?? 0) >= least ? [text] : []))
    .slice(0, Math.min(BASE ** 2, Math.max(BASE, MOST_VALUES / texts.length)));
  const find = categoryFinder(categories);
  const isRare = (text: string) => find(text) === undefined;
  const words = [...countTexts(originals.filter(isRare).flatMap((text) => [...wordsOf(text)]))]
    .flatMap(([word, count]) => (count >= SURELY_COMMON && count < originals.length ? [word] : []))
    .slice(0, MOST_WORDS);
  return { categories, words, rareShare: texts.filter(isRare).length / texts.length };
}

/** The features are a flag for a rare value, the categories and the words. */
export function categoryBlock({ categories, words, rareShare }: Vocabulary): Block {
  const [find, wordPlaces] = [categoryFinder(categories), placesOf(words)];
  const units = Math.min(BASE, categories.length);
  const tens = Math.ceil(categories.length / BASE);
  return {
    widths: [1 + categories.length + words.length, 1 + units + tens + words.length],
    write(text, _row, features, coordinates) {
      const place = find(text);
      if (place !== undefined) {
        features[1 + place] = 1;
        coordinates[1 + (place % BASE)] = 1;
        coordinates[1 + units + Math.floor(place / BASE)] = 1;
        return;
      }
      features[0] = 1;
      coordinates[0] = flagDistance(rareShare);
      const found = [...wordsOf(text)].flatMap((word) => wordPlaces.get(word) ?? []);
      for (const word of found) {
        features[1 + categories.length + word] = 1 / Math.sqrt(found.length);
        coordinates[1 + units + tens + word] = 1 / Math.sqrt(found.length);
      }
    },
  };
}
