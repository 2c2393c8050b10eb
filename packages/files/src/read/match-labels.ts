import { describeValue, UqError } from '@uq/tensor-utils';
import { areNumbered, numberOf } from '../columns/value-columns.ts';
import { arePositions, listNames, nameFinder, nameKey } from '../table/names.ts';
import { placeOf } from '../table/table.ts';
import type { List } from './lists.ts';

/** One way in which labels may stand for classes. */
interface Reading {
  find(label: string): number | undefined;
  /** What to tell the user if it is the one. */
  note?: string;
}

const TRUTH: Record<string, number> = { false: 0, true: 1 };

function readings(classes: readonly string[], distinct: readonly string[]): Reading[] {
  const from = (first: number) => (label: string) => {
    const place = /^\d+$/.test(nameKey(label)) ? Number(nameKey(label)) - first : -1;
    return place >= 0 && place < classes.length ? place : undefined;
  };
  const order = `in the order ${listNames(classes)}`;
  const ways: Reading[] = [{ find: nameFinder(classes) }];
  if (areNumbered(classes)) ways.push({ find: nameFinder(classes.map((name) => String(numberOf(name)))) });
  ways.push({ find: from(0), note: `the labels were read as positions from 0, ${order}.` });
  // Only the last class's label shows that they count from 1, and only the first's that it is no stray.
  if (distinct.length === classes.length)
    ways.push({ find: from(1), note: `the labels were read as positions from 1, ${order}.` });
  if (classes.length === 2 && arePositions(classes)) {
    ways.push({
      find: (label) => (Object.hasOwn(TRUTH, nameKey(label)) ? TRUTH[nameKey(label)] : undefined),
    });
  }
  return ways;
}

/** The class of each label. One reading must fit every label, so names and positions never mix. */
export function matchLabels(
  list: List,
  classes: readonly string[],
  note: (text: string) => void,
): Int32Array {
  const distinct = [...new Set(list.entries.map(({ text }) => text))];
  const tried = readings(classes, distinct).map((reading) => {
    const places = new Map(distinct.map((label) => [label, reading.find(label)]));
    return { ...reading, places, misses: list.entries.filter(({ text }) => places.get(text) === undefined) };
  });
  const best = tried.reduce((first, next) => (next.misses.length < first.misses.length ? next : first));
  if (best.misses.length === 0) {
    if (best.note) note(`${list.name}: ${best.note}`);
    return Int32Array.from(list.entries, ({ text }) => best.places.get(text) as number);
  }
  const { at, text } = best.misses[0];
  const remedy = arePositions(classes)
    ? `but the classes are numbered 0 to ${classes.length - 1}. Repair that row, or name the classes in order with --classes.`
    : `which is not among the classes ${listNames(classes)}. Repair or remove that row, or name the class columns with --columns.`;
  throw new UqError('UNKNOWN_CLASS', `${placeOf(list, at)} has the label ${describeValue(text)}, ${remedy}`);
}
