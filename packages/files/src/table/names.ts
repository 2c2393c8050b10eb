// How the spellings of one name are matched.
import { describeValue } from '@uq/tensor-utils';
import type { GridRequest } from './table.ts';

/** Unicode's normal forms sort a run of accents, in quadratic time. No language has a run this long. */
const STACKED_ACCENTS = /[\p{M}\uff9e\uff9f]{32}/u;

function normalized(text: string, form: 'NFC' | 'NFKC'): string {
  return /[\x80-\uffff]/.test(text) && !STACKED_ACCENTS.test(text) ? text.normalize(form) : text;
}

/** A name without stray spaces, and with its accents joined to their letters. */
export function cleanName(text: string): string {
  return normalized(text.includes('\0') ? text.replaceAll('\0', '') : text, 'NFC').trim();
}

/** What two spellings of one name share: letter case, spacing and the `.0` of a whole number do not count. */
export function nameKey(text: string): string {
  const key = normalized(cleanName(text), 'NFKC')
    .toLowerCase()
    .replace(/^tensor\((\d+)\)$/, '$1')
    .replace(/[\s_]+/g, ' ');
  return /^[-+]?\d{1,15}([.,]0+|(\.\d+)?e\+?\d+)?$/.test(key) ? String(Number(key.replace(',', '.'))) : key;
}

/** A name in lower case with a space for each mark, and so as long as it was. */
export function plainLetters(name: string): string {
  return name.replace(/[^a-z\d]/gu, (character) => {
    const lower = character.toLowerCase();
    if (!/[\p{L}\p{N}]/u.test(character)) return ' '.repeat(character.length);
    return lower.length === character.length ? lower : character;
  });
}

/** The place of each key, or `undefined` for one that several share. */
function uniquePlaces(keys: readonly (string | undefined)[]): Map<string | undefined, number | undefined> {
  const places = new Map<string | undefined, number | undefined>();
  for (const [place, key] of keys.entries()) places.set(key, places.has(key) ? undefined : place);
  return places;
}

/**
 * A function from a name to its place in `names`: as it is spelled, or else by its key if only one name has that.
 * R writes a dot for each space or mark in a heading, so a dot in `names` stands for any.
 */
export function nameFinder(names: readonly string[]): (name: string) => number | undefined {
  const exact = new Map(names.map((name, place) => [cleanName(name), place]));
  const loose = uniquePlaces(names.map(nameKey));
  const dotted = uniquePlaces(names.map((name) => (/\.\D|\D\./.test(name) ? plainLetters(name) : undefined)));
  return (name) => exact.get(cleanName(name)) ?? loose.get(nameKey(name)) ?? dotted.get(plainLetters(name));
}

/** The place of each of `wanted` in `names`. No place is given twice, and those of a repeated name go in their order. */
export function matchNames(wanted: readonly string[], names: readonly string[]): (number | undefined)[] {
  const find = nameFinder(names);
  const free = new Map(names.map((name): [string, number[]] => [name, []]));
  for (let place = names.length - 1; place >= 0; place--) free.get(names[place])?.push(place);
  return wanted.map((name) => free.get(names[find(name) ?? -1])?.pop());
}

/** Whether a cell is one of the headings that the user has named. A number is a column's place, and no heading. */
export function headingTest(headings: GridRequest['headings'] = []): (cell: string) => boolean {
  const keys = new Set(headings.flatMap((name) => (name && !/^\d+$/.test(name) ? [nameKey(name)] : [])));
  return (cell) => keys.size > 0 && keys.has(nameKey(cell));
}

/** The first few names, quoted, for a message. */
export function listNames(names: readonly string[]): string {
  if (names.length > 10) return `${listNames(names.slice(0, 8))} and ${names.length - 8} more`;
  return names.map(describeValue).join(', ');
}
