// How people name columns, arrays and classes.
import { describeValue } from '@uq/tensor-utils';
import type { GridRequest, InputTable, LabelRole, Wanted } from './table.ts';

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

/** The place of the first name that fits the first pattern which any fits, or −1. */
export function findByPatterns(names: readonly string[], patterns: readonly RegExp[]): number {
  const keys = names.map(nameKey);
  return (
    patterns.map((pattern) => keys.findIndex((key) => pattern.test(key))).find((place) => place >= 0) ?? -1
  );
}

/** The keys of a label column, the surest first. */
export const LABEL_NAMES = [
  /^labels?$/,
  /^((true|actual|real|gold|gt|correct)[ .-]?(label|class|y)(e?s)?|(label|class|y)[ .-]?(true|actual)|ground[ .-]?truth( label)?|gold)$/,
  /^(targets?|class|true|truth|actual|y( test| val)?)$/,
  /^(obs|observed|reference|outcome|gt|expected)$/,
];

/** The places of the names that a label column has, the surest first. */
export function labelsAmong(names: readonly string[]): number[] {
  const keys = names.map(nameKey);
  return LABEL_NAMES.flatMap((pattern) => [...keys.keys()].filter((place) => pattern.test(keys[place])));
}

/** What the name of a label column says of it. */
export function labelRole(name: string): LabelRole {
  return /^(labels?|class)$/.test(nameKey(name)) ? 'label' : 'truth';
}

/** The key of a column of predicted classes. */
export const PREDICTION_NAME =
  /^(\.?(y[ .]?)?(pred(s|ict(ed|ions?)?)?|hat)([ .]?(label|class|y))?|(label|class)[ .]pred(icted)?|argmax|response|classification)$/;

/** The keys of a column that identifies its row, the surest first. */
export const ID_NAMES = [
  /^ids?$/,
  /^(.+[ .-]ids?|(row|image|sample|user)id|u?uid|guid)$/,
  /^(file ?(name|path)?s?|(image )?paths?|image( name)?)$/,
  /^(index|idx|[ .]?row( ?index)?|inst#|unnamed: ?0| index level 0 |)$/,
];

/** The keys of an array of class names. */
export const CLASS_LIST_NAMES = [/^(classes|class ?names|label ?names|target ?names|id2label)$/];

/** The keys of columns that often stand beside a model's outputs. */
export const METADATA_NAME =
  /^(fold|split|epoch|step|seed|batch|group|(sample )?weight|loss|entropy|margin|uncertainty|conf(idence)?|(is )?correct|(y )?pred(icted|iction)?( label| class)?|(max|top) ?(prob(ability)?|score|logit)|time(stamp)?|(latency|duration)( m?s)?|unnamed: ?\d+)$/;

const LOGITS = /^logits?$/;
const PROBABILITIES = /^((y|pred) )?(p|prob(a|as|s|ability|abilities)?|softmax)$/;
const LOG_PROBABILITIES = /^(top )?log ?(p|prob(a|s|ability|abilities)?|softmax)$/;
const SCORES = /^((y )?scores?|outputs?|pred(iction)?s?)$/;
const FEATURES = /^(embeddings?|embs?|features?|feats?|vectors?|x( train)?|pixels?|images|inputs)$/;

/** The keys of a list, array or column prefix that holds what is wanted, the best first. */
export const VALUE_NAMES: Record<Wanted, readonly RegExp[]> = {
  outputs: [LOGITS, PROBABILITIES, SCORES, LOG_PROBABILITIES],
  logits: [LOGITS, SCORES, LOG_PROBABILITIES, PROBABILITIES],
  probabilities: [PROBABILITIES, SCORES, LOGITS, LOG_PROBABILITIES],
  features: [FEATURES, LOGITS, PROBABILITIES, SCORES],
};

/** What a list, array or column prefix of this name says that it holds. */
export function declaredKind(name: string): InputTable['declared'] {
  const key = nameKey(name);
  if (LOGITS.test(key)) return 'logits';
  if (PROBABILITIES.test(key)) return 'probabilities';
  return LOG_PROBABILITIES.test(key) ? 'log-probabilities' : undefined;
}

/** The word within a name that says what its numbers are, such as `prob` in `pred_prob_1`. */
export function valueWord(name: string): string | undefined {
  const words = plainLetters(name)
    .replace(/\blog (?=p|softmax)/g, 'log')
    .split(/[ \d]+/);
  return words[findByPatterns(words, [LOG_PROBABILITIES, LOGITS, PROBABILITIES, SCORES])];
}

/** A name that ends in a number, and has no other. */
const NUMBERED = /^(\D*)(\d+)$/;

/** Whether all names are one prefix with a number, as `c0` and `c1` are. */
export function areNumbered(names: readonly string[]): boolean {
  const prefixes = new Set(names.map((name) => NUMBERED.exec(name)?.[1].toLowerCase()));
  return prefixes.size === 1 && !prefixes.has(undefined);
}

/** The number at the end of a name. */
export function numberOf(name: string): number {
  return Number(NUMBERED.exec(name)?.[2]);
}

/** The places of the names, in the order of their numbers if they are numbered, however a file has sorted them. */
export function numberOrder(names: readonly string[]): number[] {
  const numbers = names.map(numberOf);
  return areNumbered(names) ? [...names.keys()].sort((a, b) => numbers[a] - numbers[b]) : [...names.keys()];
}

/** The names of classes that go by position. */
export function positions(count: number): string[] {
  return Array.from({ length: count }, (_, k) => String(k));
}

/** Whether the names are 0, 1, 2… and so say no more than the positions do. */
export function arePositions(names: readonly string[]): boolean {
  return names.every((name, place) => name === String(place));
}

/** The distinct names in torchvision's order, except that names which are all numbers go by value. */
export function orderClasses(names: readonly string[]): string[] {
  const distinct = [...new Set(names)].sort();
  return distinct.every((name) => /^\d+$/.test(name))
    ? distinct.sort((a, b) => Number(a) - Number(b))
    : distinct;
}
