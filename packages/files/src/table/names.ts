// How people name columns, arrays and classes.
import { describeValue } from '@uq/tensor-utils';
import type { GridRequest, Wanted } from './table.ts';

/** A name without stray spaces, and with its accents joined to their letters. */
export function cleanName(text: string): string {
  return text.replaceAll('\0', '').trim().normalize();
}

/** What two spellings of one name share: letter case, spacing and the `.0` of a whole number do not count. */
export function nameKey(text: string): string {
  const key = cleanName(text)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_]+/g, ' ');
  return /^[-+]?\d{1,15}([.,]0+|(\.\d+)?e\+?\d+)?$/.test(key) ? String(Number(key.replace(',', '.'))) : key;
}

/** A function from a name to its place in `names`: as it is spelled, or else by its key if only one name has that. */
export function nameFinder(names: readonly string[]): (name: string) => number | undefined {
  const exact = new Map(names.map((name, place) => [cleanName(name), place]));
  const loose = new Map<string, number | undefined>();
  for (const [place, key] of names.map(nameKey).entries()) loose.set(key, loose.has(key) ? undefined : place);
  return (name) => exact.get(cleanName(name)) ?? loose.get(nameKey(name));
}

/** Whether a cell is one of the headings that the user has named. A number is a column's place, and no heading. */
export function headingTest(headings: GridRequest['headings'] = []): (cell: string) => boolean {
  const keys = new Set(headings.flatMap((name) => (name && !/^\d+$/.test(name) ? [nameKey(name)] : [])));
  return (cell) => keys.size > 0 && keys.has(nameKey(cell));
}

/** The first few names, quoted, for a message. */
export function listNames(names: readonly string[]): string {
  const more = names.length > 10 ? ` and ${names.length - 8} more` : '';
  return (
    names
      .slice(0, more ? 8 : 10)
      .map(describeValue)
      .join(', ') + more
  );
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
  /^(true ?(label|class)s?|y ?true|ground ?truth|gold( label)?)$/,
  /^(targets?|class|true|truth|actual|y( test| val)?)$/,
];

/** The keys of a column that identifies its row, the surest first. */
export const ID_NAMES = [
  /^ids?$/,
  /^(.+[ .-]ids?|(row|image|sample|user)id|u?uid|guid)$/,
  /^(file ?(name|path)?s?|(image )?paths?|image( name)?)$/,
  /^(index|idx|row|unnamed: ?0|)$/,
];

/** The keys of an array of class names. */
export const CLASS_LIST_NAMES = [/^(classes|class ?names|label ?names|target ?names|id2label)$/];

/** The keys of columns that often stand beside a model's outputs. */
export const METADATA_NAME =
  /^(fold|split|epoch|step|seed|batch|group|(sample )?weight|loss|entropy|margin|uncertainty|conf(idence)?|(is )?correct|(y )?pred(icted|iction)?( label| class)?|(max|top) ?(prob(ability)?|score|logit)|time(stamp)?|(latency|duration)( m?s)?|unnamed: ?\d+)$/;

const LOGITS = /^logits?$/;
const PROBABILITIES = /^((y|pred) )?(p|prob(a|as|s|ability|abilities)?|softmax)$/;
const SCORES = /^((y )?scores?|outputs?|pred(iction)?s?)$/;
const FEATURES = /^(embeddings?|embs?|features?|feats?|vectors?|x( train)?|pixels?|images|inputs)$/;

/** The keys of a list, array or column prefix that holds what is wanted, the best first. */
export const VALUE_NAMES: Record<Wanted, readonly RegExp[]> = {
  outputs: [LOGITS, PROBABILITIES, SCORES],
  logits: [LOGITS, SCORES, PROBABILITIES],
  probabilities: [PROBABILITIES, SCORES, LOGITS],
  features: [FEATURES, LOGITS, PROBABILITIES, SCORES],
};

/** What a list, array or column prefix of this name says that it holds. */
export function declaredKind(name: string): 'logits' | 'probabilities' | undefined {
  if (LOGITS.test(nameKey(name))) return 'logits';
  return PROBABILITIES.test(nameKey(name)) ? 'probabilities' : undefined;
}

/** The names of classes that go by position. */
export function positions(count: number): string[] {
  return Array.from({ length: count }, (_, k) => String(k));
}

/** Whether the names are 0, 1, 2… and so say no more than the positions do. */
export function arePositions(names: readonly string[]): boolean {
  return names.every((name, place) => name === String(place));
}
