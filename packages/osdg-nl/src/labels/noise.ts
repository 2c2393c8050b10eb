import {
  checkKeys,
  checkNumber,
  checkProbabilityRow,
  createRandom,
  deriveSeed,
  groupRows,
  type MatrixInput,
  type Random,
  readLabels,
  readMatrix,
  readVector,
  UqError,
  type VectorInput,
} from '@uq/tensor-utils';
import { type GroupInput, readGroups } from '../rows/groups.ts';

/** Options of {@link addLabelNoise}. Give `rate`, `rate` with `map`, or `transitions`. */
export interface LabelNoiseOptions {
  /** How many classes there are. Labels run from 0 to `classes - 1`. */
  classes: number;
  /** The share of each class that is relabelled. Without `map`, to any other class with equal probability. */
  rate?: number;
  /** Asymmetric noise: class `c` becomes `map[c]`. A class that maps to itself is left alone. */
  map?: VectorInput;
  /** `[classes, classes]`: the probability that the row's class is labelled as the column's. */
  transitions?: MatrixInput;
  /** With these, the share holds within each domain. */
  domains?: GroupInput;
  /** Default 0. */
  seed?: number;
}

/** How much of a class is relabelled, and a draw of the new label. */
interface Corruption {
  share(label: number): number;
  draw(label: number, random: Random): number;
}

function byTransitions(input: MatrixInput, classes: number): Corruption {
  const { rows, columns, row } = readMatrix(input, 'transitions');
  if (rows !== classes || columns !== classes) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `transitions is ${rows} × ${columns}. With ${classes} classes, give ${classes} × ${classes}.`,
    );
  }
  const others = Array.from({ length: classes }, (_, label) => {
    checkProbabilityRow(row(label), label, 'transitions');
    return Array.from(row(label)).with(label, 0);
  });
  const shares = others.map((weights) => weights.reduce((sum, weight) => sum + weight));
  return {
    share: (label) => Math.min(1, shares[label]),
    draw(label, random) {
      let left = random.uniform() * shares[label];
      return others[label].findIndex((weight) => {
        left -= weight;
        return left < 0;
      });
    },
  };
}

function readCorruption({ classes, rate, map, transitions }: LabelNoiseOptions): Corruption {
  if (transitions !== undefined) {
    if (rate === undefined && map === undefined) return byTransitions(transitions, classes);
    throw new UqError('INVALID_OPTION', 'transitions already holds the rates. Leave out rate and map.');
  }
  const share = checkNumber('rate', rate, { min: 0, max: 1 });
  const anyOther: Corruption['draw'] = (label, random) => (label + 1 + random.integer(classes - 1)) % classes;
  if (map === undefined) return { share: () => share, draw: anyOther };
  const targets = readLabels(map, classes, classes, 'map');
  return { share: () => share, draw: (label) => targets[label] };
}

/**
 * A copy of the labels with some made wrong (Section 4.1). In each domain and class of n rows, exactly ⌊rate · n⌋
 * are relabelled.
 */
export function addLabelNoise(labels: VectorInput, options: LabelNoiseOptions): number[] {
  checkKeys('options', options, ['classes', 'rate', 'map', 'transitions', 'domains', 'seed']);
  const classes = checkNumber('classes', options.classes, { integer: true, min: 2 });
  const { share, draw } = readCorruption(options);
  const values = readVector(labels, 'labels');
  const noisy = Array.from(readLabels(values, values.length, classes));
  const domains =
    options.domains === undefined ? undefined : readGroups(options.domains, 'domains', noisy.length);
  const random = createRandom(deriveSeed(options.seed ?? 0, 'label-noise'));
  for (const group of groupRows(noisy.length, domains, noisy)) {
    const label = noisy[group[0]];
    // 0.29 · 100 is just under 29 in floating point.
    const count = Math.floor(share(label) * group.length + 1e-9);
    for (const i of random.permutation(group.length).subarray(0, count))
      noisy[group[i]] = draw(label, random);
  }
  return noisy;
}
