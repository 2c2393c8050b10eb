import { describeValue } from '@uq/tensor-utils';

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

/** The note on rows with no label, by the first of them. */
export function noLabelNote(place: string, text: string, count: number): string {
  return `${place} has no label${text && `, only ${describeValue(text)}`}. Rows without one, which were left out: ${count}.`;
}
