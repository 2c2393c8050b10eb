import { readVector, UqError } from '@uq/tensor-utils';
import type { Row } from '../engine/row.ts';
import type { Score } from './scorer.ts';
import type { ScoreFunction } from './settings.ts';

/** Checks that the function given as the option `name` returned one usable number for each class. */
export function checkReturned(name: 'method' | 'utility', result: ArrayLike<number>, row: Row) {
  const where = `What the ${name} function returned for row ${row.index}`;
  if (result?.length !== row.values.length) {
    throw new UqError(
      'SHAPE_MISMATCH',
      `${where} is not ${row.values.length} numbers. Return one for each class.`,
    );
  }
  for (let k = 0; k < result.length; k++) {
    if (Number.isNaN(result[k]) || (name === 'utility' && !(result[k] >= 0 && result[k] < Infinity))) {
      const wanted = name === 'utility' ? 'a finite number that is not negative' : 'a number';
      throw new UqError('NON_FINITE', `${where} has ${result[k]} for class ${k}. Return ${wanted}.`);
    }
  }
  return readVector(result, where);
}

/** The score of the caller's own function, which gets copies that it may keep or change. */
export function custom(classCount: number, score: ScoreFunction): Score {
  const scores = new Float64Array(classCount);
  return {
    ignoresPosition: true,
    begin(row) {
      const probabilities = scores.map((_, k) => row.probability(k));
      const logits = row.outputs.kind === 'logits' ? Float64Array.from(row.values) : undefined;
      scores.set(checkReturned('method', score(probabilities, { logits, uniform: row.draw() }), row));
    },
    at: (_row, k) => scores[k],
  };
}
