import {
  checkKeys,
  checkNumber,
  createRandom,
  deriveSeed,
  describeValue,
  groupRows,
  UqError,
} from '@uq/tensor-utils';
import { type GroupInput, readGroups } from '../rows/groups.ts';

/** Options of {@link leaveOneDomainOut}. */
export interface DomainSplitOptions {
  /** The domain to test on. */
  target: string | number;
  /** The classes to train on. `knownClasses[i]` gets the label `i`. */
  knownClasses: readonly (string | number)[];
  /** The share of each source domain and class that is set aside. Default 0.1. */
  validationShare?: number;
  /** Default 0. */
  seed?: number;
}

/** Some rows of the data. The three lists run in step. */
export interface SplitPart {
  /** Row numbers, ascending. */
  rows: number[];
  /** The index in `knownClasses`, or −1 for an unknown class. */
  labels: number[];
  /** The index in `sources`, or −1 for the target. */
  domains: number[];
}

/** The three parts of an open-set domain generalisation task. */
export interface DomainSplit {
  /** Source domains, known classes. */
  train: SplitPart;
  /** Source domains, all classes. */
  validation: SplitPart;
  /** The target domain, all classes. */
  test: SplitPart;
  /** The source domains, in the order that they first appear. */
  sources: (string | number)[];
}

function checkPresent(name: string, value: string | number, present: ReadonlySet<string | number>): void {
  if (present.has(value)) return;
  const some = [...present].slice(0, 12).map(describeValue).join(', ');
  throw new UqError(
    'INVALID_OPTION',
    `${name} is ${describeValue(value)}, which is repeated or has no rows. Use one such as: ${some}.`,
  );
}

/** Holds one domain out for testing, and some classes out of training (Section 3.1). */
export function leaveOneDomainOut(
  data: { labels: GroupInput; domains: GroupInput },
  options: DomainSplitOptions,
): DomainSplit {
  checkKeys('data', data, ['labels', 'domains']);
  checkKeys('options', options, ['target', 'knownClasses', 'validationShare', 'seed']);
  const labels = readGroups(data.labels, 'labels');
  const domains = readGroups(data.domains, 'domains', labels.length);
  const share = checkNumber('validationShare', options.validationShare ?? 0.1, { min: 0, below: 1 });
  const { target } = options;
  checkPresent('target', target, new Set(domains));
  const sources = [...new Set(domains)].filter((domain) => domain !== target);
  if (sources.length === 0) {
    throw new UqError(
      'TOO_FEW_ROWS',
      `Every row is of the target ${describeValue(target)}. Give a source domain too.`,
    );
  }
  const known = readGroups(options.knownClasses as GroupInput, 'knownClasses');
  const unused = new Set(labels.filter((_, row) => domains[row] !== target));
  for (const [i, label] of known.entries()) {
    checkPresent(`knownClasses[${i}]`, label, unused);
    unused.delete(label);
  }

  const random = createRandom(deriveSeed(options.seed ?? 0, 'domain-split'));
  const setAside = new Uint8Array(labels.length);
  for (const group of groupRows(labels.length, domains, labels)) {
    const count = Math.min(group.length - 1, Math.round(share * group.length));
    for (const i of random.permutation(group.length).subarray(0, count)) setAside[group[i]] = 1;
  }
  const indices = labels.map((label) => known.indexOf(label));
  const part = (keep: (row: number) => boolean): SplitPart => {
    const rows = [...labels.keys()].filter(keep);
    return {
      rows,
      labels: rows.map((row) => indices[row]),
      domains: rows.map((row) => sources.indexOf(domains[row])),
    };
  };
  return {
    train: part((row) => domains[row] !== target && !setAside[row] && indices[row] >= 0),
    validation: part((row) => domains[row] !== target && setAside[row] === 1),
    test: part((row) => domains[row] === target),
    sources,
  };
}
