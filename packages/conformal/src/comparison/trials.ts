// Many scores and thresholds at once. A pass loads and sorts each row once, and every trial then reads it.
import { conformalRank } from '@uq/tensor-utils';
import type { Sample } from '../calibration/sample.ts';
import { Row } from '../engine/row.ts';
import { Tallies } from '../predictor/tallies.ts';
import type { Thresholds } from '../predictor/thresholds.ts';
import { createScorer } from '../scores/open-scorer.ts';
import type { RankedScorer } from '../scores/ranked-scorer.ts';
import type { ScoreSettings } from '../scores/settings.ts';
import { selectRank } from './select.ts';

/** A score at work, with that of each row's true class. */
interface Variant {
  readonly scorer: RankedScorer;
  readonly ofLabels: Float64Array;
}

/** One calibration, and the rows to judge it on. */
export interface Trial {
  readonly score: ScoreSettings;
  readonly byClass?: boolean;
  /** The rows that set the thresholds. */
  readonly calibrating: Int32Array;
  /** 1 for each row that is judged. */
  readonly judged: Uint8Array;
}

type Job = Required<Pick<Trial, 'judged'>> & Thresholds & { readonly tallies: Tallies };

/** Scores here differ in nothing else. */
function keyOf({ method, lambda, kReg }: ScoreSettings): string {
  return method === 'raps' ? `raps ${lambda} ${kReg}` : method === 'saps' ? `saps ${lambda}` : String(method);
}

function scoreAllLabels({ outputs, labels }: Sample, variants: readonly Variant[]): void {
  const row = new Row(outputs);
  for (let i = 0; i < outputs.rows; i++) {
    const position = row.load(i).position(labels[i]);
    for (const { scorer, ofLabels } of variants) ofLabels[i] = scorer.begin(row).at(row, position);
  }
}

function thresholdsOf(
  { outputs, labels }: Sample,
  scores: Float64Array,
  trial: Trial,
  alpha: number,
): Thresholds {
  const quantile = (rows: ArrayLike<number>): number => {
    const values = new Float64Array(rows.length);
    for (let j = 0; j < rows.length; j++) values[j] = scores[rows[j]];
    return selectRank(values, conformalRank(rows.length, alpha));
  };
  if (trial.score.method === 'base') return { largest: 1 - alpha };
  if (!trial.byClass) return { largest: quantile(trial.calibrating) };
  const members = Array.from({ length: outputs.classCount }, (): number[] => []);
  for (const i of trial.calibrating) members[labels[i]].push(i);
  const byClass = Float64Array.from(members, quantile);
  return { largest: byClass.reduce((a, b) => Math.max(a, b)), byClass };
}

/** Adds a sorted row to each job that judges it. The jobs' thresholds fall, so their sets only shrink. */
function judgeRow(
  row: Row,
  label: number,
  position: number,
  scorer: RankedScorer,
  jobs: readonly Job[],
  scores: Float64Array,
): void {
  const { order, index } = row;
  let end = -1;
  for (const { judged, largest, byClass, tallies } of jobs) {
    if (!judged[index]) continue;
    if (end < 0) {
      scorer.begin(row);
      for (end = 0; end < scores.length; end++) {
        scores[end] = scorer.at(row, end);
        if (scores[end] > largest) break;
      }
    }
    while (end > 0 && scores[end - 1] > largest) end--;
    let size = end;
    if (byClass) for (let j = 0; j < end; j++) size -= +(scores[j] > byClass[order[j]]);
    tallies.add(label, position, size, position < end && (!byClass || scores[position] <= byClass[label]));
  }
}

/**
 * A function that runs trials, and returns how the sets of each did. The true classes are scored once, here.
 *
 * @param scores - All that the trials will use: built-in ones, at the temperature 1 and with one seed.
 */
export function prepareTrials(
  sample: Sample,
  scores: readonly ScoreSettings[],
  alpha: number,
): (trials: readonly Trial[]) => Tallies[] {
  const { outputs, labels } = sample;
  const variants = new Map<string, Variant>();
  for (const score of scores) {
    if (variants.has(keyOf(score))) continue;
    variants.set(keyOf(score), {
      scorer: createScorer(outputs, score) as RankedScorer,
      ofLabels: new Float64Array(outputs.rows),
    });
  }
  scoreAllLabels(sample, [...variants.values()]);

  return (trials) => {
    const groups = new Map<Variant, Job[]>();
    const results = trials.map((trial) => {
      const variant = variants.get(keyOf(trial.score)) as Variant;
      const { largest, byClass } = thresholdsOf(sample, variant.ofLabels, trial, alpha);
      const tallies = new Tallies(outputs);
      if (!groups.has(variant)) groups.set(variant, []);
      groups.get(variant)?.push({ judged: trial.judged, largest, byClass, tallies });
      return tallies;
    });
    const work = Array.from(groups, ([{ scorer }, jobs]) => ({
      scorer,
      jobs: jobs.sort((a, b) => b.largest - a.largest || 0),
    }));
    const row = new Row(outputs);
    const scratch = new Float64Array(outputs.classCount);
    for (let i = 0; i < outputs.rows && work.length > 0; i++) {
      row.load(i).rank(-Infinity);
      const position = row.order.indexOf(labels[i]);
      for (const { scorer, jobs } of work) judgeRow(row, labels[i], position, scorer, jobs, scratch);
    }
    return results;
  };
}
