import type { Label } from '@uq/tensor-utils';
import type { Row } from '../engine/row.ts';
import { checkRowsToEvaluate, nameSet } from '../input/outputs.ts';
import { openScorer } from '../scores/open-scorer.ts';
import type { Calibration } from './calibration.ts';
import type { Outcomes } from './evaluation.ts';
import type { Query } from './query.ts';
import type { Thresholds } from './thresholds.ts';

/** What turns rows into sets. */
export interface SetRule extends Pick<Calibration, 'score' | 'allowEmpty'> {
  thresholds(group: number, weight: number): Thresholds;
}

/** Hands each row's set (ECP, Eq. 12) to `visit`, while that row is open. */
function forEachSet(rule: SetRule, query: Query, visit: (set: number[], row: Row) => void): void {
  const { outputs, groups, weights } = query;
  const { row, scorer } = openScorer(outputs, rule.score);
  for (let i = 0; i < outputs.rows; i++) {
    const { largest, byClass } = rule.thresholds(groups ? groups[i] : 0, weights ? weights[i] : 1);
    const set = scorer.set(row.open(i), largest, byClass);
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
export function measureSets(rule: SetRule, query: Query, labels: Int32Array): Outcomes {
  checkRowsToEvaluate(query.outputs);
  const { rows } = query.outputs;
  const sizes = new Int32Array(rows);
  const covered = new Uint8Array(rows);
  const difficulties = new Int32Array(rows);
  forEachSet(rule, query, (set, row) => {
    const { index } = row;
    sizes[index] = set.length;
    covered[index] = Number(set.includes(labels[index]));
    difficulties[index] = row.position(labels[index]) + 1;
  });
  return { labels, sizes, covered, difficulties, groups: query.groups };
}
