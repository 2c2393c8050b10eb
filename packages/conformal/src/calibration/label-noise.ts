import {
  checkNumber,
  checkProbabilityRow,
  firstWhere,
  type MatrixInput,
  readFiniteMatrix,
  UqError,
} from '@uq/tensor-utils';
import type { ScoreTable } from '../guarantee/score-table.ts';
import type { Calibration } from '../predictor/calibration.ts';
import { startScoring } from '../scores/create-scorer.ts';
import type { Sample } from './sample.ts';

/** Entry (j, k) of the inverse of the transition matrix: how much a row labelled j counts for the true class k. */
type Correction = (given: number, k: number) => number;

/** Below this pivot, the labels say too little about some class. */
const LEAST_PIVOT = 0.01;

/** The inverse of a transition matrix, by Gauss–Jordan elimination with partial pivoting. */
function invert(transitions: Float64Array[]): Float64Array[] {
  const size = transitions.length;
  const rows = transitions.map((row, k) => {
    const wide = new Float64Array(2 * size).fill(1, size + k, size + k + 1);
    wide.set(row);
    return wide;
  });
  for (let k = 0; k < size; k++) {
    for (let i = k + 1; i < size; i++) {
      if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]];
    }
    const pivot = rows[k][k];
    if (Math.abs(pivot) < LEAST_PIVOT) {
      throw new UqError(
        'INVALID_OPTION',
        `Under this labelNoise, labels cannot tell class ${k} from the others. Leave it out, to cover the labels as given.`,
      );
    }
    const leading = rows[k].map((value) => value / pivot);
    for (const row of rows) {
      const factor = row[k];
      for (let j = k; j < 2 * size && factor !== 0; j++) row[j] -= factor * leading[j];
    }
    rows[k] = leading;
  }
  return rows.map((row) => row.subarray(size));
}

function readCorrection(noise: number | MatrixInput, classes: number): Correction {
  if (typeof noise === 'number') {
    const other = checkNumber('labelNoise', noise, { min: 0, below: 1 - 1 / classes }) / (classes - 1);
    return (given, k) => (Number(given === k) - other) / (1 - classes * other);
  }
  const { rows, columns, row } = readFiniteMatrix(noise, 'labelNoise');
  if (rows !== classes || columns !== classes) {
    throw new UqError(
      'CLASS_COUNT_MISMATCH',
      `labelNoise is ${rows} × ${columns}, for ${classes} classes. Give a row for each true class and a column for each label.`,
    );
  }
  const transitions = Array.from({ length: rows }, (_, k) => new Float64Array(row(k)));
  for (const [k, shares] of transitions.entries()) checkProbabilityRow(shares, k, 'labelNoise');
  const inverse = invert(transitions);
  return (given, k) => inverse[given][k];
}

/**
 * The table that true labels are estimated to give.
 *
 * @param masses - The estimated count of true classes in each step up to a score of `scores`, and then above them all.
 */
function quantilesOf({ scores }: ScoreTable, masses: Float64Array): ScoreTable {
  const total = masses.reduce((sum, mass) => sum + mass);
  const count = Math.min(scores.length, Math.max(0, Math.round(total)));
  let [step, below] = [0, masses[0]];
  return {
    scores: new Float64Array(count).map((_, rank) => {
      while (step < scores.length && below < ((rank + 1) / count) * total - 1e-9) below += masses[++step];
      return scores[step] ?? Infinity;
    }),
  };
}

/**
 * Turns a calibration on noisy labels into one for the true class. Where a label depends on the true class alone,
 * weighting each class's score by the inverse of the transition matrix gives an unbiased estimate of the distribution
 * of the true class's score (Sesia, Wang and Tong, 2023). Each table is replaced by that estimate's quantiles.
 */
export function correctForNoise(
  calibration: Calibration,
  { outputs, labels, groups }: Sample,
  noise: number | MatrixInput,
): Calibration {
  const { tables, strata, score } = calibration;
  const correction = readCorrection(noise, outputs.classCount);
  const groupNumbers = new Map(calibration.groups?.map((name, number) => [name, number]));
  const masses = tables.map((ofGroup) => ofGroup.map(({ scores }) => new Float64Array(scores.length + 1)));
  const { row, scorer } = startScoring(outputs, score);
  for (const i of labels.keys()) {
    const group = groups ? (groupNumbers.get(groups[i]) as number) : 0;
    for (const [k, value] of scorer.all(row.load(i)).entries()) {
      const stratum = strata?.[k] ?? 0;
      const { scores } = tables[group][stratum];
      const step = firstWhere(0, scores.length, (j) => scores[j] >= value);
      masses[group][stratum][step] += correction(labels[i], k);
    }
  }
  return {
    ...calibration,
    tables: tables.map((ofGroup, g) => ofGroup.map((table, s) => quantilesOf(table, masses[g][s]))),
  };
}
