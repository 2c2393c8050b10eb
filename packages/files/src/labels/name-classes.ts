// From a column's labels to classes.
import { describeValue } from '@uq/tensor-utils';
import { nameKey } from '../table/names.ts';
import { orderClasses } from '../table/numbered-names.ts';
import type { Note } from '../table/read-options.ts';
import type { List } from './label-files.ts';

/** What R, pandas, SQL, Excel and Weka write for no value. Case counts, so that sodium's "Na" is a class. */
const NO_LABEL = /^(|#?N\/?A|n\/a|<NA>|NaN|nan|NULL|null|\\N|\?)$/;

/** The rows that have a label. A name among `classes` is always one. */
export function labelledRows(texts: readonly string[], classes: readonly string[] = []): number[] {
  const names = [...new Set(texts)].filter((text) => classes.includes(text) || !NO_LABEL.test(text));
  // "None" is a class beside "Mild", but Python's word for no value beside "cat", 1 or True.
  const capitalised = names.some((text) => /^\p{Lu}/u.test(text) && !/^(None|True|False)$/.test(text));
  const labels = new Set(names);
  if (!capitalised && labels.size > 2 && !classes.includes('None')) labels.delete('None');
  return [...texts.keys()].filter((row) => labels.has(texts[row]));
}

/** "a" and "A" are two classes, as are "1" and "01", unless one has fewer rows than this share of the other's. */
const MISSPELT_SHARE = 0.2;

/** The classes that a list of labels has, and the class of each label. Those that differ by case, spaces or a full stop are one. */
export function nameClasses({ name, texts }: Pick<List, 'name' | 'texts'>, note: Note) {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  const commonest = new Map<string, [text: string, count: number]>();
  const meant = new Map<string, string>();
  for (const [text, count] of [...counts].sort((a, b) => b[1] - a[1])) {
    const key = nameKey(text).replace(/(?<=\p{L}{2})\.$/u, '');
    const [usual, most] = commonest.get(key) ?? [text, count];
    commonest.set(key, [usual, most]);
    const isNumber = /^-?\d+$/.test(key) && !/^0\d/.test(text);
    const mayDiffer = key.length === 1 || /^0\d/.test(text);
    const misspelt = !mayDiffer || count <= Math.max(1, MISSPELT_SHARE * most);
    meant.set(text, isNumber ? key : misspelt ? usual : text);
    if (isNumber || text === usual) continue;
    const reading = misspelt ? 'was read as' : 'was read as another class than';
    note(`${name}: the label ${describeValue(text)} ${reading} ${describeValue(usual)}.`);
  }
  const classes = orderClasses([...meant.values()]);
  const places = new Map(classes.map((text, place) => [text, place]));
  const labels = Int32Array.from(texts, (text) => places.get(meant.get(text) as string) as number);
  return { classes, labels };
}

/** Each label as its class's name, or `''` where it means no label. `known` are the classes that the file itself names. */
export function cleanLabels(list: Pick<List, 'name' | 'texts'>, note: Note, known?: string[]): string[] {
  const labelled = new Set(labelledRows(list.texts, known));
  const texts = list.texts.map((text, row) => (labelled.has(row) ? text : ''));
  const { classes, labels } = nameClasses({ name: list.name, texts }, note);
  return Array.from(labels, (k) => classes[k]);
}
