// What a calibration says of new rows: their sets and their p-values.

import {
  appearanceOf,
  checkAreLogits,
  checkKeys,
  type Label,
  type ModelOutputs,
  type Outputs,
  readOutputs,
  UqError,
} from '@uq/tensor-utils';
import type { Row } from '../engine/row.ts';
import { rulesOf } from '../engine/versions.ts';
import { pValue } from '../guarantee/score-table.ts';
import { checkHasRows, nameSet } from '../input/outputs.ts';
import { type MatchedContext, matchContext, type RowContext } from '../input/row-context.ts';
import { startScoring } from '../scores/create-scorer.ts';
import type { Calibration, Thresholds } from './calibration.ts';
import { type Evaluation, SetStatistics } from './evaluation.ts';
import type { Credibility } from './predictor.ts';

/** New rows, checked against a calibration. */
export interface Query extends MatchedContext {
  readonly outputs: Outputs;
}

/** Reads new outputs, which must not have been through a softmax if calibration's had not. */
export function readNewOutputs({ format, appearance, score }: Calibration, input: ModelOutputs): Outputs {
  const outputs = readOutputs(input, format);
  const checks = format.columns > 1 || rulesOf(score.version).checksLogits;
  if (checks && (appearance === 'logits' || appearance === 'log-probabilities'))
    checkAreLogits(outputs, appearanceOf(outputs), 'calibrate on outputs like these', score.method === 'ecp');
  return outputs;
}

/** Reads the arguments of a predictor's method. */
export function readQuery(calibration: Calibration, input: ModelOutputs, context: RowContext = {}): Query {
  checkKeys('context', context, ['groups', 'weights']);
  const outputs = readNewOutputs(calibration, input);
  return { outputs, ...matchContext(context, outputs.rows, calibration) };
}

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
export function measureSets<Name extends Label>(
  rule: SetRule,
  query: Query,
  labels: Int32Array,
  alpha: number,
  groups?: readonly string[],
): Evaluation<Name> {
  checkHasRows(query.outputs);
  const statistics = new SetStatistics(query.outputs.classCount, groups?.length);
  forEachSet(rule, query, (set, row) => {
    const label = labels[row.index];
    statistics.add(label, row.position(label), set.length, set.includes(label), query.groups?.[row.index]);
  });
  return statistics.summarize(alpha, query.outputs.classes, groups);
}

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
export function mostCredible<Name extends Label>(pValues: number[], row: Row): Credibility<Name> {
  let k = 0;
  let second = 0;
  for (let j = 1; j < pValues.length; j++) {
    second = Math.max(second, Math.min(pValues[j], pValues[k]));
    if (pValues[j] > pValues[k] || (pValues[j] === pValues[k] && row.values[j] > row.values[k])) k = j;
  }
  return { label: nameSet<Name>([k], row.outputs)[0], confidence: 1 - second, credibility: pValues[k] };
}
