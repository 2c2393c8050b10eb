// Which of a file's columns is the truth. A prediction taken for it would give 100% accuracy, and a void guarantee.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { listNames, nameKey } from '../table/names.ts';
import type { Note } from '../table/read-options.ts';
import type { LabelList } from './label-files.ts';
import type { LoadedRows } from './load-rows.ts';

/** How a list of labels stands to the model's outputs. */
export interface Fit {
  labels: Int32Array;
  /** The share of rows in which it is the class that the model predicts. */
  agreement: number;
  /** Whether it follows the outputs more than chance would. */
  informative: boolean;
}

/** Gives `undefined` for a list that is not all classes. */
type Judge = (list: LabelList) => Fit | undefined;
type Candidate = Pick<LabelList, 'name' | 'column' | 'texts'>;

/** A prediction that was made before the outputs were rounded can differ from them in a few rows. */
const NEARLY_ALWAYS = 0.98;

const nameOf = ({ column }: Candidate): string => column.name;

/** Whether the name of a list, or a flag, says that it is the labels. */
export const isNamed = ({ column }: LabelList): boolean =>
  column.role !== 'prediction' && column.role !== 'unnamed';

/** The error that asks which of these columns is the truth. */
export function whichIsTruth(file: string, names: readonly string[], reason = ''): Error {
  return invalidFile(
    file,
    `has ${listNames(names)}, and any of them could be the true class.${reason} Name it with --label-column.`,
  );
}

/** The one column of any name that holds the classes' names, and is not the prediction. */
function unnamedTruth(file: string, lists: readonly LabelList[], judge?: Judge): LabelList {
  const options = lists.flatMap((list) => {
    const fit = list.column.role === 'unnamed' && !/pred/i.test(nameOf(list)) && judge?.(list);
    return fit ? [{ list, fit }] : [];
  });
  const truths = options.filter(
    ({ list, fit }) => fit.agreement < NEARLY_ALWAYS && fit.informative && /\p{L}/u.test(list.texts[0]),
  );
  if (truths.length === 1) return truths[0].list;
  const guess =
    options.length > 0 ? ` They could be in ${listNames(options.map(({ list }) => nameOf(list)))}.` : '';
  throw invalidFile(
    file,
    `has no labels.${guess} Give the name or number of their column with --label-column, or a file of them with --labels.`,
  );
}

function amongRivals([first, ...others]: readonly LabelList[], judge: Judge, note: Note): LabelList {
  const own = others.length > 0 && judge(first);
  if (!own) return first;
  const suspect = own.agreement >= NEARLY_ALWAYS;
  const rivals = others.filter((list) => {
    const fit = judge(list);
    const { role } = list.column;
    if (!fit) return suspect && role === 'truth' && first.column.role === 'label';
    if (fit.labels.every((label, row) => label === own.labels[row])) return false;
    if (role === 'unnamed')
      return suspect && first.column.role === 'label' && fit.informative && fit.agreement < own.agreement;
    const isPrediction = role === 'label' && fit.agreement === 1 && own.agreement < 1;
    return !isPrediction && (suspect || fit.informative || !own.informative);
  });
  if (rivals.length === 0) return first;
  const sign = `${describeValue(nameOf(first))} is the model's own prediction in ${own.agreement === 1 ? 'every' : 'nearly every'} row`;
  const settled =
    own.agreement === 1 &&
    first.column.role === 'label' &&
    rivals.length === 1 &&
    rivals[0].column.role === 'truth';
  if (!settled) throw whichIsTruth(first.name, [first, ...rivals].map(nameOf), suspect ? ` ${sign}.` : '');
  note(`${first.name}: ${sign}, and so was not taken for the truth.`);
  return rivals[0];
}

/** With no outputs to judge by, two lists that mostly agree are two versions of the labels. */
export function amongVersions<T extends Candidate>([first, ...others]: readonly T[]): T {
  const rivals = others.filter(({ texts }) => {
    const same = texts.filter((text, row) => text === first.texts[row]).length;
    return same < texts.length && 2 * same > texts.length;
  });
  if (rivals.length > 0 && first.column.role !== 'given')
    throw whichIsTruth(first.name, [first, ...rivals].map(nameOf));
  return first;
}

/** The list that is the truth, settled by names and then by the data. Where neither settles it, the error asks. */
export function chooseLabels({ table, lists, note }: LoadedRows, judge?: Judge): LabelList {
  const named = lists.filter(isNamed);
  const pick = () => {
    if (named.length === 0) return unnamedTruth(table.name, lists, judge);
    if (named[0].column.role === 'given') return named[0];
    return judge
      ? amongRivals([...named, ...lists.filter(({ column }) => column.role === 'unnamed')], judge, note)
      : amongVersions(named);
  };
  const chosen = pick();
  const plain = named.length === 1 && /^labels?$/.test(nameKey(nameOf(chosen)));
  if (chosen.column.role !== 'given' && !plain)
    note(`${chosen.name}: the labels were read from ${describeValue(nameOf(chosen))}.`);
  return chosen;
}
