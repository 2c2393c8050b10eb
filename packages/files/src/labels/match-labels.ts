import { describeValue, UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { areNumbered, arePositions, listNames, nameFinder, nameKey, numberOf } from '../table/names.ts';
import { placeOf } from '../table/table.ts';
import type { List } from './label-files.ts';

/** One way in which labels may stand for classes. */
interface Reading {
  find(label: string): number | undefined;
  /** What to tell the user if it is the one. */
  note?: string;
}

const TRUTH: Record<string, number> = { false: 0, true: 1 };
/** Weka writes a class as its place from 1 and its name. */
const PLACE_AND_NAME = /^(\d+):(.+)$/;

/** The names of `count` classes, where the labels are Weka's. A class that never occurs is named for its place. */
export function wekaClasses(lists: readonly List[], count: number): string[] | undefined {
  if (!PLACE_AND_NAME.test(lists[0]?.texts[0] ?? '')) return undefined;
  const parts = lists
    .flatMap(({ texts }) => [...new Set(texts)])
    .map((text) => PLACE_AND_NAME.exec(text) ?? []);
  const names = new Map(parts.map(([, place, name]) => [Number(place), name]));
  return Array.from({ length: count }, (_, k) => names.get(k + 1) ?? String(k + 1));
}

/** Reads a label as the place of its class, counted from `first`. */
function fromPosition(classes: readonly string[], first: number): Reading['find'] {
  return (label) => {
    const place = /^\d+$/.test(nameKey(label)) ? Number(nameKey(label)) - first : -1;
    return place >= 0 && place < classes.length ? place : undefined;
  };
}

function readings(classes: readonly string[], distinct: number, unordered: boolean): Reading[] {
  const byName = nameFinder(classes);
  const from = (first: number) => fromPosition(classes, first);
  const positional = arePositions(classes);
  const asWeka = (label: string) => {
    const [, place, name] = PLACE_AND_NAME.exec(label) ?? [];
    if (place === undefined) return undefined;
    return positional || classes[Number(place) - 1] === name ? from(1)(place) : byName(name);
  };
  const ways: Reading[] = [{ find: byName }, { find: asWeka }];
  if (areNumbered(classes)) ways.push({ find: nameFinder(classes.map((name) => String(numberOf(name)))) });
  if (unordered) return ways;
  const order = `in the order ${listNames(classes)}`;
  ways.push({ find: from(0), note: `the labels were read as positions from 0, ${order}.` });
  // Only the last class's label shows that they count from 1, and only the first's that it is no stray.
  if (distinct === classes.length)
    ways.push({ find: from(1), note: `the labels were read as positions from 1, ${order}.` });
  if (classes.length === 2 && positional)
    ways.push({
      find: (label) => (Object.hasOwn(TRUTH, nameKey(label)) ? TRUTH[nameKey(label)] : undefined),
    });
  return ways;
}

/** A list is matched more than once, and looking up each of its texts is most of that work. */
const counted = new WeakMap<readonly string[], { distinct: string[]; counts: number[]; codes: Int32Array }>();

/** Each different label, how often it occurs, and each row's place among them. */
function countLabels(texts: readonly string[]) {
  const known = counted.get(texts);
  if (known) return known;
  const codeOf = new Map<string, number>();
  const [counts, codes] = [[] as number[], new Int32Array(texts.length)];
  for (let row = 0; row < texts.length; row++) {
    let code = codeOf.get(texts[row]);
    if (code === undefined) {
      code = counts.push(0) - 1;
      codeOf.set(texts[row], code);
    }
    counts[code]++;
    codes[row] = code;
  }
  const found = { distinct: [...codeOf.keys()], counts, codes };
  counted.set(texts, found);
  return found;
}

/** The reading that fits the most rows, and the class that it gives each label. */
function bestReading({ name, texts }: List, classes: readonly string[], unordered: boolean) {
  const { distinct, counts, codes } = countLabels(texts);
  const ways = readings(classes, distinct.length, unordered);
  // `uq logits` writes positions, which must not be read as the names of classes such as 0, 1, 10, 11, 2.
  if (name.endsWith('.labels.npy') && !unordered) ways.unshift({ find: fromPosition(classes, 0) });
  let best: (Reading & { places: Map<string, number | undefined>; misses: number }) | undefined;
  for (const reading of ways) {
    const places = new Map(distinct.map((label) => [label, reading.find(label)]));
    const misses = counts.reduce(
      (sum, count, k) => sum + (places.get(distinct[k]) === undefined ? count : 0),
      0,
    );
    if (!best || misses < best.misses) best = { ...reading, places, misses };
    if (misses === 0) break;
  }
  const { places, misses, note } = best as NonNullable<typeof best>;
  if (misses > 0) return { places, note };
  const classOfCode = [...places.values()] as number[];
  const labels = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) labels[row] = classOfCode[codes[row]];
  return { places, labels, note };
}

/** The class of each label, if one reading fits them all. */
export function tryLabels(list: List, classes: readonly string[], unordered = false): Int32Array | undefined {
  return bestReading(list, classes, unordered).labels;
}

/** Throws at a row with no label. */
export function checkNoBlank(list: List): void {
  const blank = list.texts.findIndex((label) => label === '' || label === 'NaN');
  if (blank >= 0)
    throw invalidFile(placeOf(list, list.at(blank)), 'has no label. Give one, or remove that row.');
}

/**
 * The class of each label. One reading must fit every label, so names and positions never mix.
 *
 * @param unordered - Whether the file gives its classes in no order, so that a position means nothing.
 */
export function matchLabels(
  list: List,
  classes: readonly string[],
  note: (text: string) => void,
  unordered = false,
): Int32Array {
  checkNoBlank(list);
  const best = bestReading(list, classes, unordered);
  if (best.labels) {
    if (best.note) note(`${list.name}: ${best.note}`);
    return best.labels;
  }
  const row = list.texts.findIndex((text) => best.places.get(text) === undefined);
  const among = `which is not among the classes ${listNames(classes)}`;
  const remedy = arePositions(classes)
    ? `but the classes are numbered 0 to ${classes.length - 1}. Repair that row, or name the classes in order with --classes.`
    : `${among}. Repair or remove that row, or ${unordered ? 'give their order with --classes' : 'name the class columns with --columns'}.`;
  throw new UqError(
    'UNKNOWN_CLASS',
    `${placeOf(list, list.at(row))} has the label ${describeValue(list.texts[row])}, ${remedy}`,
  );
}
