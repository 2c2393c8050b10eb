import { describeValue, UqError } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { listNames, nameFinder, nameKey } from '../table/names.ts';
import { areNumbered, arePositions, numberOf } from '../table/numbered-names.ts';
import type { Note } from '../table/read-options.ts';
import { placeOf } from '../table/table.ts';
import type { List } from './label-files.ts';

/** One way in which labels may stand for classes, and what to tell the user if it is the one. */
type Reading = [find: (label: string) => number | undefined, note?: string];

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

/** The readings that may fit a list with so many distinct labels, the likeliest first. */
function readings(file: string, classes: readonly string[], distinct: number, unordered: boolean): Reading[] {
  const byName = nameFinder(classes);
  const from = (first: number) => (label: string) => {
    const place = /^\d+$/.test(nameKey(label)) ? Number(nameKey(label)) - first : -1;
    return place >= 0 && place < classes.length ? place : undefined;
  };
  const positional = arePositions(classes);
  const asWeka = (label: string) => {
    const [, place, name] = PLACE_AND_NAME.exec(label) ?? [];
    if (place === undefined) return undefined;
    return positional || classes[Number(place) - 1] === name ? from(1)(place) : byName(name);
  };
  const ways: Reading[] = [[byName], [asWeka]];
  if (areNumbered(classes)) ways.push([nameFinder(classes.map((name) => String(numberOf(name))))]);
  if (unordered) return ways;
  // `uq logits` writes positions, which must not be read as the names of classes such as 0, 1, 10, 11, 2.
  if (file.endsWith('.labels.npy')) ways.unshift([from(0)]);
  const order = `in the order ${listNames(classes)}`;
  ways.push([from(0), `the labels were read as positions from 0, ${order}.`]);
  // Only the last class's label shows that they count from 1, and only the first's that it is no stray.
  if (distinct === classes.length)
    ways.push([from(1), `the labels were read as positions from 1, ${order}.`]);
  if (classes.length === 2 && positional) ways.push([nameFinder(['false', 'true'])]);
  return ways;
}

/** Each row's class by the reading that fits the most distinct labels, or −1 where it does not fit. */
function bestReading({ name, texts }: List, classes: readonly string[], unordered: boolean) {
  const distinct = [...new Set(texts)];
  const { places, note } = readings(name, classes, distinct.length, unordered)
    .map(([find, note]) => ({ note, places: distinct.map((label) => find(label) ?? -1) }))
    .map((way) => ({ ...way, misses: way.places.filter((place) => place < 0).length }))
    .reduce((best, way) => (way.misses < best.misses ? way : best));
  const placeOfText = new Map(distinct.map((label, k) => [label, places[k]]));
  const labels = new Int32Array(texts.length).map((_, row) => placeOfText.get(texts[row]) as number);
  return { labels, note };
}

/** The class of each label, if one reading fits them all. */
export function tryLabels(list: List, classes: readonly string[], unordered = false): Int32Array | undefined {
  const { labels } = bestReading(list, classes, unordered);
  return labels.includes(-1) ? undefined : labels;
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
  note: Note,
  unordered = false,
): Int32Array {
  checkNoBlank(list);
  const best = bestReading(list, classes, unordered);
  const row = best.labels.indexOf(-1);
  if (row < 0 && best.note) note(`${list.name}: ${best.note}`);
  if (row < 0) return best.labels;
  const among = `which is not among the classes ${listNames(classes)}`;
  const remedy = arePositions(classes)
    ? `but the classes are numbered 0 to ${classes.length - 1}. Repair that row, or name the classes in order with --classes.`
    : `${among}. Repair or remove that row, or ${unordered ? 'give their order with --classes' : 'name the class columns with --columns'}.`;
  throw new UqError(
    'UNKNOWN_CLASS',
    `${placeOf(list, list.at(row))} has the label ${describeValue(list.texts[row])}, ${remedy}`,
  );
}
