// The splits of a published data set, which its folders, its files' names or a column give.
import { describeValue } from '@uq/tensor-utils';
import { invalidFile } from '../errors/invalid-file.ts';
import { listNames, nameKey, plainLetters } from './names.ts';
import type { GridRequest } from './table.ts';

const KINDS = {
  test: /\b(test(s|ing)?|hold ?out|held ?out)(set|data|images)?\b/,
  validation: /\b(val|valid|validat(e|ion)|crossval|dev|eval(uation)?|calib(ration)?)(set|data|images)?\b/,
  training: /\b(train(ing|val)?|trn)(set|data|images)?\b/,
  other: /\b(pred(ict(ions?)?)?|inference|unlabell?ed|unsupervised|extra|full)\b/,
};

/** What a split with a name such as `seg_train`, `PublicTest` or `val2017` is for. Other names give `undefined`. */
export function splitKind(name = ''): string | undefined {
  const words = plainLetters(name.replace(/(?<=[a-z])(?=[A-Z])|\d+/g, ' '));
  return Object.entries(KINDS).find(([, pattern]) => pattern.test(words))?.[0];
}

/** The splits to read when none is named. Training never gets a test split, and calibration no training split. */
function usualSplits(names: readonly string[], heldOut?: boolean): readonly string[] {
  if (names.length === 1) return names;
  const kinds = heldOut ? ['validation', 'test'] : ['training', 'validation'];
  const groups = kinds.map((kind) => names.filter((name) => splitKind(name) === kind));
  return groups.find((group) => group.length > 0) ?? [];
}

/** The items of the splits that `--split` names, or else of the usual ones. */
export function chooseSplits<Item extends { split?: string }>(
  items: Item[],
  name: string,
  { split, heldOut, note }: GridRequest,
): Item[] {
  const names = [...new Set(items.map((item) => item.split))].filter((found) => found !== undefined);
  if (split === 'all' || (split === undefined && names.length === 0)) return items;
  if (names.length === 0) throw invalidFile(name, 'has no splits. Leave out --split.');
  const ask = (problem: string) =>
    invalidFile(name, `has the splits ${listNames(names)}, ${problem}. Name one with --split, or all.`);
  const find = (wanted: string) => {
    const exact = names.filter((found) => nameKey(found) === nameKey(wanted));
    const alike = names.filter((found) => splitKind(wanted) && splitKind(found) === splitKind(wanted));
    if (exact.length === 0 && alike.length !== 1) throw ask(`but no ${describeValue(wanted)}`);
    return exact.length > 0 ? exact : alike;
  };
  const chosen = split?.split(',').flatMap(find) ?? usualSplits(names, heldOut);
  if (chosen.length === 0) throw ask('and it is not clear which to read');
  const kept = items.filter((item) => item.split !== undefined && chosen.includes(item.split));
  if (kept.length < items.length)
    note(`${name}: read only ${listNames(chosen)}, of the splits ${listNames(names)}. --split names others.`);
  return kept;
}

/** Whether sibling folders, each with the names of those within it, are splits. One class may be called "train". */
function areSplits(folders: Map<string, Set<string>>): boolean {
  const named = [...folders.keys()].filter(splitKind);
  if (new Set(named.map(splitKind)).size > 1 && 2 * named.length > folders.size) return true;
  const inner = named.flatMap((name) => [...(folders.get(name) ?? [])]);
  return inner.length - new Set(inner).size > 1;
}

/** The depth at which files' folders are splits, above their classes or below them, or −1. */
export function splitDepth(paths: readonly string[][]): number {
  for (let depth = 0; paths.some((path) => path.length > depth); depth++) {
    const folders = new Map<string, Set<string>>();
    for (const { [depth]: name, [depth + 1]: inner } of paths) {
      if (name !== undefined && !folders.has(name)) folders.set(name, new Set());
      if (inner !== undefined) folders.get(name)?.add(inner);
    }
    if (areSplits(folders)) return depth;
  }
  return -1;
}
