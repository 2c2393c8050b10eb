import { UqError } from '@uq/tensor-utils';
import type { Row } from '../engine/row.ts';
import { startScoring } from '../scores/create-scorer.ts';
import type { Calibration } from './calibration.ts';
import type { Query } from './query.ts';
import { pValue } from './score-table.ts';

/** Maps each row's conformal p-values, one for each class, while that row is loaded. */
export function mapPValues<Result>(
  { score, strata, tables }: Calibration,
  { outputs, groups, weights }: Query,
  map: (pValues: number[], row: Row) => Result,
): Result[] {
  if (score.method === 'base') {
    throw new UqError('INVALID_OPTION', `method 'base' is not calibrated, so it has no p-values. Use 'aps'.`);
  }
  const { row, scorer } = startScoring(outputs, score);
  return Array.from({ length: outputs.rows }, (_, i) => {
    const ofGroup = tables[groups ? groups[i] : 0];
    const pValues = Array.from(scorer.all(row.load(i)), (value, k) =>
      pValue(ofGroup[strata ? strata[k] : 0], value, weights?.[i]),
    );
    return map(pValues, row);
  });
}

/** The class with the largest p-value (the more likely one, in a tie), that p-value, and 1 less the next. */
export function mostCredible(
  pValues: number[],
  row: Row,
): { k: number; confidence: number; credibility: number } {
  let k = 0;
  let second = 0;
  for (let j = 1; j < pValues.length; j++) {
    second = Math.max(second, Math.min(pValues[j], pValues[k]));
    if (pValues[j] > pValues[k] || (pValues[j] === pValues[k] && row.values[j] > row.values[k])) k = j;
  }
  return { k, confidence: 1 - second, credibility: pValues[k] };
}
