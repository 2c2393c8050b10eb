import type { Outputs } from '@uq/tensor-utils';
import { Row } from '../engine/row.ts';
import { rulesOf } from '../engine/versions.ts';
import { custom } from './custom.ts';
import { ecp, generalEcp } from './ecp.ts';
import { lac } from './lac.ts';
import { base, margin, raps, saps, topK } from './ranked-scores.ts';
import { Scorer } from './scorer.ts';
import type { ScoreSettings } from './settings.ts';

/** The scorer of these settings, for rows of these outputs. */
export function createScorer({ classCount }: Outputs, settings: ScoreSettings): Scorer {
  const { method, lambda } = settings;
  if (typeof method === 'function') return new Scorer(custom(classCount, method));
  const usualParts = settings.evidence === 'relu' && !settings.baseRates && settings.utility === 'softmax';
  const scores = {
    ecp: () => (usualParts ? ecp : generalEcp)(classCount, settings),
    lac: () => lac,
    aps: () => raps(0, 0),
    raps: () => raps(lambda, settings.kReg),
    saps: () => saps(lambda),
    margin: () => margin,
    topk: () => topK,
    base: () => base(settings.randomized),
  };
  return new Scorer(scores[method]());
}

/**
 * V8 drops the optimised code of a class whenever a collection finds no instance of it, and the next call then takes
 * half as long again. So one row and one scorer stay alive. They hold none of the caller's data.
 * The row is loaded, with fractions in every field: V8 counts one that holds whole numbers as another class.
 */
const keptAlive: unknown[] = [];
const EXAMPLE: Outputs = {
  kind: 'logits',
  columns: 2,
  classCount: 2,
  rows: 1,
  float32: true,
  row: () => [0.5, -0.5],
};

/** A row to load the outputs into, and the scorer to read it with. Use them up before making the next pair. */
export function startScoring(outputs: Outputs, settings: ScoreSettings): { row: Row; scorer: Scorer } {
  const callsOut = typeof settings.method === 'function' || typeof settings.utility === 'function';
  if (keptAlive.length === 0)
    keptAlive.push(new Row(EXAMPLE, { temperature: 1.5, randomized: true }).load(0), new Scorer(lac));
  const rules = rulesOf(settings.version);
  return { row: new rules.Row(outputs, settings, callsOut), scorer: createScorer(outputs, settings) };
}

/** The score of each row's true class. */
export function scoreLabels(outputs: Outputs, labels: Int32Array, settings: ScoreSettings): Float64Array {
  const { row, scorer } = startScoring(outputs, settings);
  const scores = new Float64Array(labels.length);
  for (let i = 0; i < scores.length; i++) scores[i] = scorer.of(row.load(i), labels[i]);
  return scores;
}
