// Columns that share what stands before and after their classes' names, as `.pred_cat` and `.pred_dog` do.
import { invalidFile } from '../errors/invalid-file.ts';
import {
  areNumbered,
  declaredKind,
  findByPatterns,
  listNames,
  METADATA_NAME,
  nameKey,
  plainLetters,
  VALUE_NAMES,
  valueWord,
} from '../table/names.ts';
import type { InputTable, ReadRequest } from '../table/table.ts';
import { type Column, sumToOne } from './columns.ts';

/** The columns that hold values, in the order of the classes. */
export interface ValueColumns extends Pick<InputTable, 'guessed' | 'declared'> {
  columns: Column[];
  /** Their class names, unless they have none. */
  names?: string[];
}

/** Columns whose names hold labels. */
export interface Family extends ValueColumns {
  /** How many do. */
  hits: number;
  /** What the shared part calls the numbers, such as `logit`. */
  word?: string;
  /** False where only digits match, as those of the features `x0` and `x1` would by chance. */
  sure: boolean;
}

type Affix = readonly [prefix: string, suffix: string];

const PREFIXED = /^\.?((?:(?:y|pred)[_ ])?[a-z]+)(?:[\s_.:-]+(.+)|(\d+)|\s*[[(](.+)[\])])$/is;
const SUMMARY = /^(class|label|max|min|sum|total|mean|std|top|pred(icted)?|true)$/;
const MAX_NAME_LENGTH = 300;
/** How many labels are looked for within the names, and how many of the affixes found are tried. */
const TRIES = 8;

const isShort = ({ name }: Column): boolean => name.length <= MAX_NAME_LENGTH;

/** Columns such as `logit_cat` and `logit_dog`, known by their prefix alone. Of several such families, the best. */
export function prefixedFamily(columns: readonly Column[], request: ReadRequest): ValueColumns | undefined {
  const families = new Map<string, { columns: Column[]; names: string[] }>();
  for (const column of columns.filter(isShort)) {
    const [, prefix, ...rest] = PREFIXED.exec(column.name) ?? [];
    if (!prefix || METADATA_NAME.test(nameKey(column.name))) continue;
    const family = families.get(nameKey(prefix)) ?? { columns: [], names: [] };
    family.columns.push(column);
    family.names.push(rest.join(''));
    families.set(nameKey(prefix), family);
  }
  const large = [...families].filter(([, family]) => family.columns.length > 1);
  const found =
    large[
      findByPatterns(
        large.map(([prefix]) => prefix),
        VALUE_NAMES[request.wanted],
      )
    ];
  return found && { ...found[1], guessed: false, declared: declaredKind(found[0]) };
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

function familyOf(
  columns: readonly Column[],
  [prefix, suffix]: Affix,
  labels: ReadonlySet<string>,
): Family | undefined {
  const middle = ({ name }: Column) => name.slice(prefix.length, name.length - suffix.length);
  const isHit = (column: Column) => labels.has(plainLetters(middle(column)));
  const alike = columns.filter((column) => {
    const name = plainLetters(column.name);
    return name.startsWith(prefix) && name.endsWith(suffix) && middle(column) !== '';
  });
  const hits = alike.filter(isHit);
  const numbered = hits.every((column) => /^-?\d+$/.test(middle(column)));
  const mayBeClass = (column: Column) =>
    numbered
      ? /^-?\d+$/.test(middle(column))
      : !SUMMARY.test(nameKey(middle(column))) && !METADATA_NAME.test(nameKey(column.name));
  const wide = alike.filter((column) => isHit(column) || mayBeClass(column));
  const members = sumToOne(hits) && !sumToOne(wide) ? hits : wide;
  const word = valueWord(`${prefix} ${suffix}`);
  const setApart = /(^| )$/.test(prefix) && /^( |$)/.test(suffix);
  const isOneHot = !word && members.every(({ holds }) => holds === 'whole numbers');
  if (members.length < 2 || isOneHot || (hits.length < 2 && !setApart)) return undefined;
  const whole = members.map(({ name }) => name);
  return {
    columns: members,
    names: !word && areNumbered(whole) ? whole : members.map(middle),
    guessed: !(word && setApart) && !numbered,
    declared: word === undefined ? undefined : declaredKind(word),
    hits: hits.length,
    word,
    sure: word !== undefined || !numbered || sumToOne(members),
  };
}

/**
 * The columns that are named for the labels under one prefix and suffix. Of several such families, that whose name
 * says it is what is wanted, or else the one of probabilities. A tie is an error.
 */
export function labelledFamily(
  file: string,
  numeric: readonly Column[],
  labelKeys: ReadonlySet<string>,
  request: ReadRequest,
): Family | undefined {
  const columns = numeric.filter(isShort);
  const labels = new Set([...labelKeys].map(plainLetters).filter((label) => label.trim() !== ''));
  const names = columns.map(({ name }) => plainLetters(name));
  const bare = columns.filter(({ holds }, k) => holds === 'fractions' && labels.has(names[k])).length;
  const patterns = VALUE_NAMES[request.wanted];
  const rank = ({ word, columns }: Family) =>
    word === undefined
      ? patterns.length + Number(!sumToOne(columns))
      : patterns.findIndex((pattern) => pattern.test(word));
  const families = commonAffixes(names, [...labels].slice(0, TRIES))
    .flatMap((affix) => familyOf(columns, affix, labels) ?? [])
    .filter(({ hits }) => hits > bare)
    .map((family) => ({ ...family, rank: rank(family) }))
    .sort((a, b) => a.rank - b.rank || b.hits - a.hits);
  const [best, next] = families;
  if (!best?.sure || next?.rank !== best.rank || next.hits !== best.hits) return best;
  const firsts = listNames([best, next].map(({ columns }) => columns[0].name));
  const range = [best.columns[0], best.columns[best.columns.length - 1]].map(({ index }) => index + 1);
  const together = range[1] - range[0] < best.columns.length;
  const flag = together ? range.join('..') : best.columns.map(({ index }) => index + 1).join();
  throw invalidFile(
    file,
    `has two columns for each class, such as ${firsts}. Name those to read, as in --columns ${flag}.`,
  );
}
