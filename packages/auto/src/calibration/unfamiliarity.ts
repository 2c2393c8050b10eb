// How unlike the familiar rows a row is: a distance, which catches far input, plus minus the largest logit, which catches
// near input. It is the `auto` detector, but with units that come from held-out rows, so that all folds share them.
import { groupRows } from '@uq/tensor-utils';
import { fitColumnScaling, hasStrayValue } from '../data/column-scaling.ts';
import { pick } from '../data/split-rows.ts';

/** The two scores of some rows. */
export type PartScores = [distances: number[], logitScores: number[]];

/** A score's lowest value among familiar rows, and the gap between their first and last deciles. */
export interface ScoreUnit {
  lowest: number;
  spread: number;
}

/**
 * Those of the rows that have a stray value, which would stretch a covariance until nothing is far. Where most of a
 * class has one, it is no accident.
 */
export function strayRows(coordinates: Float32Array[], labels: Int32Array, rows: number[]): Set<number> {
  const scaling = fitColumnScaling(pick(coordinates, rows));
  const ofClasses = groupRows(rows.length, pick(labels, rows)).map((places) => {
    const stray = pick(rows, places).filter((row) => hasStrayValue(coordinates[row], scaling));
    return 2 * stray.length < places.length ? stray : [];
  });
  return new Set(ofClasses.flat());
}

/** The units of the scores of held-out familiar rows. */
export function measureUnits(parts: PartScores): ScoreUnit[] {
  return parts.map((scores) => {
    const sorted = Float64Array.from(scores).sort();
    const gap = (skipped: number): number => sorted[sorted.length - 1 - skipped] - sorted[skipped];
    return { lowest: sorted[0], spread: gap(Math.floor(sorted.length / 10)) || gap(0) || 1 };
  });
}

/** Each row's sum of the scores. Each stops at its lowest familiar value, so a far row's huge logits cannot excuse it. */
export function joinScores(parts: PartScores, units: readonly ScoreUnit[]): number[] {
  return parts[0].map((_, row) =>
    units.reduce((sum, { lowest, spread }, part) => sum + Math.max(0, parts[part][row] - lowest) / spread, 0),
  );
}
