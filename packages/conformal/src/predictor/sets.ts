import type { Label } from '@uq/tensor-utils';
import type { Row } from '../engine/row.ts';
import { checkRowsToEvaluate, nameSet } from '../input/outputs.ts';
import { startScoring } from '../scores/create-scorer.ts';
import type { Calibration } from './calibration.ts';
import type { Query } from './query.ts';
import { SetStatistics } from './set-statistics.ts';
import type { Thresholds } from './thresholds.ts';

/** What turns rows into sets. */
export interface SetRule extends Pick<Calibration, 'score' | 'allowEmpty'> {
  thresholds(group: number, weight: number): Thresholds;
}

/** Hands each row's set (ECP, Eq. 12) to `visit`, while that row is read. */
function forEachSet(rule: SetRule, query: Query, visit: (set: number[], row: Row) => void): void {
  const { outputs, groups, weights } = query;
  const { row, scorer } = startScoring(outputs, rule.score);
  for (let i = 0; i < outputs.rows; i++) {
    const { largest, byClass } = rule.thresholds(groups ? groups[i] : 0, weights ? weights[i] : 1);
    const set = scorer.set(row.read(i), largest, byClass);
    visit(set.length > 0 || rule.allowEmpty ? set : [row.best()], row);
  }
}

/** Each row's set, with the classes as the caller names them. */
export function predictSets<Name extends Label>(rule: SetRule, query: Query): Name[][] {
  const sets: Name[][] = [];
  forEachSet(rule, query, (set) => sets.push(nameSet(set, query.outputs)));
  return sets;
}

/** Compares each row's set with its label, and keeps no set. */
export function measureSets(
  rule: SetRule,
  query: Query,
  labels: Int32Array,
  groups?: readonly string[],
): SetStatistics {
  checkRowsToEvaluate(query.outputs);
  const statistics = new SetStatistics(query.outputs, groups);
  forEachSet(rule, query, (set, row) => {
    const label = labels[row.index];
    statistics.add(label, row.position(label), set.length, set.includes(label), query.groups?.[row.index]);
  });
  return statistics;
}
