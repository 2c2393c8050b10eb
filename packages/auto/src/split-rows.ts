import {
  createRandom,
  deriveSeed,
  groupRows,
  minimumConformalRows,
  type Random,
  UqError,
} from '@uq/tensor-utils';
import type { Settings } from './options.ts';

/** The rows of each part, in rising order. */
export interface Split {
  training: number[];
  validation: number[];
  calibration: number[];
}

/** Past `most`, more rows steady a threshold less than they help the head. */
const CALIBRATION = { share: 0.15, most: 2000, largestShare: 0.5 };
/** Fewer than `least` rows would choose by chance. The heads calibrate themselves by cross-validation. */
const VALIDATION = { share: 0.08, least: 200, most: 1000, largestShare: 0.15 };

/**
 * Takes `count` rows at even steps through the classes, from a random start. So each class gives its share to within
 * one row, and every row has the same chance, which the guarantees need: a rare class must not be spared.
 */
function stratifiedSample(
  rows: readonly number[],
  labels: Int32Array,
  count: number,
  random: Random,
): [taken: number[], rest: number[]] {
  const shuffled = Array.from(random.permutation(rows.length), (place) => rows[place]);
  const byClass = groupRows(
    rows.length,
    shuffled.map((row) => labels[row]),
  ).flat();
  const start = random.uniform();
  const taken = new Set(
    Array.from(
      { length: count },
      (_, i) => shuffled[byClass[Math.floor(((i + start) * rows.length) / count)]],
    ),
  );
  return [rows.filter((row) => taken.has(row)), rows.filter((row) => !taken.has(row))];
}

/** Divides the rows by their labels and the seed alone. */
export function splitRows(labels: Int32Array, { alpha, falseAlarmRate, seed }: Settings): Split {
  const rows = labels.length;
  const needed = minimumConformalRows(Math.min(alpha, falseAlarmRate));
  if (needed > CALIBRATION.largestShare * rows) {
    const [name, rate] = alpha <= falseAlarmRate ? ['alpha', alpha] : ['falseAlarmRate', falseAlarmRate];
    throw new UqError(
      'TOO_FEW_ROWS',
      `${name} ${rate} needs at least ${needed / CALIBRATION.largestShare} rows, ${needed} of them to set its threshold, but there are ${rows}. Give more rows, or raise ${name}.`,
    );
  }
  const random = createRandom(deriveSeed(seed, 'split'));
  const wanted = Math.min(CALIBRATION.most, Math.round(CALIBRATION.share * rows));
  const [calibration, rest] = stratifiedSample([...labels.keys()], labels, Math.max(needed, wanted), random);
  const count = Math.max(VALIDATION.least, Math.min(VALIDATION.most, Math.round(VALIDATION.share * rows)));
  const [validation, training] = stratifiedSample(
    rest,
    labels,
    count <= VALIDATION.largestShare * rest.length ? count : 0,
    random,
  );
  return { training, validation, calibration };
}
