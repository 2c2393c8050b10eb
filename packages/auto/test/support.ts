import { createRandom } from '@uq/tensor-utils';

export const NAMES = ['cat', 'dog', 'fox'];

/** Three clusters in columns of very different units. `apart` is their distance in standard deviations. */
export function clusters(rows, seed = 0, apart = 6) {
  const random = createRandom(seed);
  const classes = Array.from({ length: rows }, () => random.integer(3));
  const inputs = classes.map((k) =>
    [1e-3, 1, 1e3, 1, 1].map(
      (unit, column) => unit * (10 + random.normal() + (column === k ? apart / Math.SQRT2 : 0)),
    ),
  );
  return { inputs, labels: classes.map((k) => NAMES[k]) };
}

/** The same rows, with every fifth label moved to the next class. */
export function flipped({ inputs, labels }) {
  return {
    inputs,
    labels: labels.map((label, row) => (row % 5 ? label : NAMES[(NAMES.indexOf(label) + 1) % 3])),
  };
}

export const share = (flags) => flags.filter(Boolean).length / flags.length;
