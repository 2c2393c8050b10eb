// Columns that share what stands before and after their classes' names, as `.pred_cat` and `.pred_dog` do.
import { invalidFile } from '../errors/invalid-file.ts';
import { type Column, isNumeric } from '../table/columns.ts';
import { listNames, nameKey, plainLetters } from '../table/names.ts';
import { areNumbered } from '../table/numbered-names.ts';
import type { InputTable, ReadRequest } from '../table/table.ts';
import { declaredKind, findByPatterns, METADATA_NAME, VALUE_NAMES, valueWord } from '../table/usual-names.ts';

/** The columns that hold values, in the order of the classes. */
export interface ClassColumns extends Pick<InputTable, 'guessed' | 'declared'> {
  columns: Column[];
  /** Their class names, unless they have none. */
  names?: string[];
  /** True where only digits match the labels, as those of the features `x0` and `x1` would by chance. */
  doubtful?: boolean;
}

/** A request, with the keys of the labels that are known so far. */
export type Search = ReadRequest & { labelKeys: ReadonlySet<string> };

type Affix = readonly [prefix: string, suffix: string];

const PREFIXED = /^\.?((?:(?:y|pred)[_ ])?[a-z]+)(?:[\s_.:-]+(.+)|(\d+)|\s*[[(](.+)[\])])$/is;
const SUMMARY = /^(class|label|max|min|sum|total|mean|std|top|pred(icted)?|true)$/;
const MAX_NAME_LENGTH = 300;
/** How many labels are looked for within the names, and how many of the affixes found are tried. */
const TRIES = 8;

/** Each of the first rows' sum over these columns. */
export function rowSums(columns: readonly Column[]): number[] {
  return (
    columns[0]?.numbers.map((_, row) => columns.reduce((sum, { numbers }) => sum + numbers[row], 0)) ?? []
  );
}

/** Whether most of the first rows sum to 1 in these columns, allowing for rounding to 8 bits. */
export function sumToOne(columns: readonly Column[]): boolean {
  const sums = rowSums(columns);
  const slack = Math.min(0.25, Math.max(0.0101, columns.length / 255));
  return columns.length > 1 && sums.filter((sum) => Math.abs(sum - 1) <= slack).length > 0.9 * sums.length;
}

/** Columns such as `logit_cat` and `logit_dog`, known by their prefix alone. Of several such groups, the best. */
function prefixedGroup(columns: readonly Column[], request: ReadRequest): ClassColumns | undefined {
  const groups = new Map<string, { columns: Column[]; names: string[] }>();
  for (const column of columns) {
    const [, prefix, ...rest] = PREFIXED.exec(column.name) ?? [];
    if (!prefix || METADATA_NAME.test(nameKey(column.name))) continue;
    const group = groups.get(nameKey(prefix)) ?? { columns: [], names: [] };
    group.columns.push(column);
    group.names.push(rest.join(''));
    groups.set(nameKey(prefix), group);
  }
  const prefixes = [...groups].flatMap(([prefix, group]) => (group.columns.length > 1 ? [prefix] : []));
  const best = prefixes[findByPatterns(prefixes, VALUE_NAMES[request.wanted])];
  const found = groups.get(best);
  return found && { ...found, declared: declaredKind(best) };
}

/** What stands around the labels in the names, the commonest first. A number is never cut in two. */
function commonAffixes(names: readonly string[], labels: readonly string[]): Affix[] {
  const counts = new Map<string, number>();
  const cutsNumber = (name: string, at: number) => at > 0 && /^\d\d/.test(name.slice(at - 1, at + 1));
  for (const name of names) {
    for (const label of labels) {
      for (const at of new Set([name.indexOf(label), name.lastIndexOf(label)])) {
        if (at < 0 || name === label || cutsNumber(name, at) || cutsNumber(name, at + label.length)) continue;
        const key = `${name.slice(0, at)}|${name.slice(at + label.length)}`;
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
    }
  }
  const known = (key: string) => Number(valueWord(key) !== undefined);
  return [...counts]
    .sort(([a, first], [b, second]) => second - first || known(b) - known(a))
    .slice(0, TRIES)
    .map(([key]) => key.split('|') as [string, string]);
}

function groupOf(columns: readonly Column[], [prefix, suffix]: Affix, labels: ReadonlySet<string>) {
  const middle = ({ name }: Column) => name.slice(prefix.length, name.length - suffix.length);
  const isMatch = (column: Column) => labels.has(plainLetters(middle(column)));
  const alike = columns.filter((column) => {
    const name = plainLetters(column.name);
    return name.startsWith(prefix) && name.endsWith(suffix) && middle(column) !== '';
  });
  const matches = alike.filter(isMatch);
  const numbered = matches.every((column) => /^-?\d+$/.test(middle(column)));
  const mayBeClass = (column: Column) =>
    numbered
      ? /^-?\d+$/.test(middle(column))
      : !SUMMARY.test(nameKey(middle(column))) && !METADATA_NAME.test(nameKey(column.name));
  const wide = alike.filter((column) => isMatch(column) || mayBeClass(column));
  const members = sumToOne(matches) && !sumToOne(wide) ? matches : wide;
  const word = valueWord(`${prefix} ${suffix}`);
  const setApart = /(^| )$/.test(prefix) && /^( |$)/.test(suffix);
  const isOneHot = !word && members.every(({ type }) => type === 'integer');
  if (members.length < 2 || isOneHot || (matches.length < 2 && !setApart)) return undefined;
  const whole = members.map(({ name }) => name);
  return {
    columns: members,
    names: !word && areNumbered(whole) ? whole : members.map(middle),
    guessed: !(word && setApart) && !numbered,
    declared: declaredKind(word ?? ''),
    doubtful: word === undefined && numbered && !sumToOne(members),
    matches: matches.length,
    word,
  };
}

/**
 * The columns that are named for the labels under one prefix and suffix, or else those under a prefix such as `logit_`.
 * Of several groups, that whose name says it is what is wanted, or else the one of probabilities. A tie is an error.
 */
export function findGroup(file: string, numeric: Column[], request: Search): ClassColumns | undefined {
  const { labelKeys } = request;
  const columns = numeric.filter(({ name }) => name.length <= MAX_NAME_LENGTH);
  const labels = new Set([...labelKeys].map(plainLetters).filter((label) => label.trim() !== ''));
  const names = columns.map(({ name }) => plainLetters(name));
  const bare = columns.filter(({ type }, k) => type === 'float' && labels.has(names[k])).length;
  const patterns = VALUE_NAMES[request.wanted];
  const rank = ({ word, columns }: { word?: string; columns: Column[] }) =>
    word ? patterns.findIndex((pattern) => pattern.test(word)) : patterns.length + Number(!sumToOne(columns));
  const [best, next] = commonAffixes(names, [...labels].slice(0, TRIES))
    .flatMap((affix) => groupOf(columns, affix, labels) ?? [])
    .filter(({ matches }) => matches > bare)
    .sort((a, b) => rank(a) - rank(b) || b.matches - a.matches);
  if (!best || best.doubtful) {
    const hasBare = columns.some((column) => isNumeric(column) && labelKeys.has(nameKey(column.name)));
    return (!hasBare && prefixedGroup(columns, request)) || best;
  }
  if (next?.matches !== best.matches || rank(next) !== rank(best)) return best;
  const firsts = listNames([best, next].map(({ columns }) => columns[0].name));
  const places = best.columns.map(({ index }) => index + 1);
  const flag = places.every((place, k) => place === places[0] + k)
    ? `${places[0]}..${places.at(-1)}`
    : places;
  throw invalidFile(
    file,
    `has two columns for each class, such as ${firsts}. Choose, as in --columns ${flag}.`,
  );
}
