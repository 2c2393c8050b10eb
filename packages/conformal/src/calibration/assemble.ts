import { type Appearance, checkAreLogits, type Label, type OutputFormat } from '@uq/tensor-utils';
import { AS_PROBABILITIES, formatOf } from '../input/outputs.ts';
import { checkWeightsFit } from '../input/row-context.ts';
import type { Calibration } from '../predictor/calibration.ts';
import { createTable } from '../predictor/score-table.ts';
import type { Plan } from './plan.ts';
import type { Annotations } from './sample.ts';

/** Numbers the distinct values from 0, in the order in which they first occur. */
function numberDistinct<Value>(values: readonly Value[]): { indices: number[]; distinct: Value[] } {
  const distinct = [...new Set(values)];
  const numbers = new Map(distinct.map((value, index) => [value, index]));
  return { indices: values.map((value) => numbers.get(value) as number), distinct };
}

function clusterOfEachClass(
  { conditionOn, clusters }: Plan,
  classCount: number,
): readonly Label[] | undefined {
  if (conditionOn === 'class') return Array.from({ length: classCount }, (_, k) => k);
  return Array.isArray(clusters) ? clusters : undefined;
}

/** Sorts the true classes' scores into tables, for a plan that has nothing left to fit. */
export function assemble(
  plan: Plan,
  rows: Annotations & { scores: ArrayLike<number> },
  source: { format: OutputFormat; appearance: Appearance; tuningRows: number },
): Calibration {
  const { alpha, delta, allowEmpty, score } = plan;
  const { labels, scores, weights } = rows;
  const { appearance, format } = source;
  const size = { rows: labels.length + source.tuningRows, columns: format.columns };
  const remedy = appearance === 'probabilities' ? AS_PROBABILITIES : `use method 'lac'`;
  checkAreLogits(size, appearance, remedy, score.method === 'ecp');
  checkWeightsFit(weights, delta);
  const clusters = clusterOfEachClass(plan, source.format.classCount);
  const strata = clusters && numberDistinct(clusters);
  const groups = rows.groups && numberDistinct(rows.groups);
  const members = Array.from({ length: groups?.distinct.length || 1 }, () =>
    Array.from({ length: strata?.distinct.length ?? 1 }, (): number[] => []),
  );
  // Base has a fixed threshold, and needs no scores.
  for (let i = 0; i < labels.length && score.method !== 'base'; i++) {
    members[groups ? groups.indices[i] : 0][strata ? strata.indices[labels[i]] : 0].push(i);
  }
  const tableOf = (part: number[]) =>
    createTable(
      part.map((i) => scores[i]),
      weights && part.map((i) => weights[i]),
    );
  return {
    ...source,
    format: formatOf(source.format),
    ...{ score, alpha, delta, allowEmpty },
    strata: strata?.indices,
    groups: groups?.distinct,
    tables: members.map((ofGroup) => ofGroup.map(tableOf)),
  };
}
