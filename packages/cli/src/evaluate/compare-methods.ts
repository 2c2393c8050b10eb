import { calibrate, type Evaluation, evaluateSplits, type Method, rowsNeeded } from '@uq/conformal';
import type { FileOutputs } from '@uq/files';
import { createRandom, deriveSeed, UqError } from '@uq/tensor-utils';
import { summarize } from '@uq/tensor-utils/metrics';
import { METHODS } from '../flags/model-options.ts';
import type { EvaluateFlags } from './write-findings.ts';

const MEASURES = [
  'coverage',
  'meanSize',
  'emptyRate',
  'sscv',
  'classCoverageGap',
  'worstClassCoverage',
] as const;

interface Candidate {
  name: string;
  /** The flags of `uq calibrate` that give it. */
  flags: string;
  options: { method: Method | 'auto'; conditionOn?: 'class' };
}

/** A candidate's result on one test half. */
type Run = ReturnType<typeof evaluateSplits>[number][number];

/** Throws unless half of a file's rows are enough to calibrate on. */
export function checkRowsToHalve(name: string, rows: number, alpha: number): void {
  const needed = 2 * rowsNeeded({ alpha });
  if (rows >= needed) return;
  throw new UqError(
    'TOO_FEW_ROWS',
    `Comparing methods at alpha ${alpha} needs at least ${needed} rows, but ${name} has ${rows}. Give more rows, or raise --alpha.`,
  );
}

/** The rows in two halves, the same for every method. */
export function halves(rows: number, seed: number, split: number): [Int32Array, Int32Array] {
  const order = createRandom(deriveSeed(seed, `evaluate split ${split}`)).permutation(rows);
  return [order.subarray(0, rows >> 1), order.subarray(rows >> 1)];
}

function candidates({ appearance }: FileOutputs): Candidate[] {
  const plain = METHODS.filter((method) => method !== 'ecp' || appearance === 'logits').map(
    (method): Candidate => ({ name: method, flags: `--method ${method}`, options: { method } }),
  );
  const options = { method: 'lac', conditionOn: 'class' } as const;
  return plain.toSpliced(-2, 0, {
    name: 'lac by class',
    flags: '--method lac --condition-on class',
    options,
  });
}

/** Summarises these measures of each split. One infinite value makes a mean infinite. */
export function summarizeSplits<Measure extends string>(
  runs: readonly Record<NoInfer<Measure>, number>[],
  measures: readonly Measure[],
): Record<Measure, { mean: number; std: number }> {
  const entries = measures.map((measure) => {
    const values = runs.map((run) => run[measure]);
    const { mean, std } = values.includes(Infinity) ? { mean: Infinity, std: 0 } : summarize(values);
    return [measure, { mean, std }];
  });
  return Object.fromEntries(entries);
}

/** How a method did. `leastCovered` is the lowest coverage of a class over all splits, and `picks` says in how many splits `auto` picked each of the others. */
function resultOf({ name, flags }: Candidate, runs: readonly Run[], outputs: FileOutputs) {
  const picks: Record<string, number> = {};
  for (const { method } of runs) picks[method] = (picks[method] ?? 0) + 1;
  const measures = summarizeSplits(runs, MEASURES);
  return {
    name,
    flags,
    guaranteed: name !== 'base',
    ...measures,
    leastCovered: classResults(outputs, runs).reduce(
      (least, { coverage }) => Math.min(least, coverage ?? 1),
      1,
    ),
    picks: name === 'auto' ? picks : undefined,
  };
}

/** Each class's mean coverage and set size. Null for a class with no test row. */
function classResults({ classes, labels }: FileOutputs, runs: readonly Evaluation[]) {
  const counts = new Int32Array(runs[0].byClass.length);
  for (const label of labels) counts[label]++;
  return Array.from(counts, (rows, k) => {
    const tested = runs.reduce((sum, { byClass }) => sum + byClass[k].count, 0);
    const pooled = (measure: 'coverage' | 'meanSize') =>
      tested === 0
        ? null
        : runs.reduce((sum, { byClass }) => sum + byClass[k].count * (byClass[k][measure] ?? 0), 0) / tested;
    return {
      label: classes?.[k] ?? String(k),
      rows,
      coverage: pooled('coverage'),
      meanSize: pooled('meanSize'),
    };
  });
}

/**
 * Calibrates every method on one half of the rows and tests it on the other, over repeated splits. The best row of
 * that table would flatter itself, so the recommendation is `auto`'s: it picks on rows that set no threshold, and in
 * each split it picks anew without the test half.
 *
 * @param scales - Whether to recommend a temperature. Every method is then tried at the one that `uq calibrate` fits.
 */
export function compareMethods(outputs: FileOutputs, protocol: EvaluateFlags, scales: boolean) {
  const { alpha, splits, seed } = protocol;
  checkRowsToHalve(outputs.name, outputs.labels.length, alpha);
  const temperature = scales
    ? calibrate(outputs.data, { alpha, seed, method: 'lac', temperature: 'fit' }).temperature
    : 1;
  const all = candidates(outputs);
  const parts = Array.from({ length: splits }, (_, split) => halves(outputs.labels.length, seed, split));
  // One more split has all rows: it says what `uq calibrate` would pick, and its figures mean nothing.
  parts.push([outputs.labels.map((_, row) => row), Int32Array.of(0)]);
  const options = all.map((candidate) => candidate.options);
  // A candidate has no runs if a half has too few rows for it.
  const tried = evaluateSplits(outputs.data, options, parts, { alpha, seed, temperature }).flatMap(
    (runs, c) =>
      runs.length > 0 ? [{ candidate: all[c], runs: runs.slice(0, -1), whole: runs[runs.length - 1] }] : [],
  );
  const { candidate, runs, whole } = tried.find(({ candidate }) => candidate.name === 'auto') ?? tried[0];
  const { method, tuningRows } = whole;
  const flags = `--alpha ${alpha} ${candidate.flags}${scales ? ' --temperature fit' : ''}${seed === 0 ? '' : ` --seed ${seed}`}`;
  return {
    methods: tried.map((entry) => resultOf(entry.candidate, entry.runs, outputs)),
    byClass: classResults(outputs, runs),
    // `pickedOnRows` is 0 where the rows are too few to pick on. No choice has flattered the figures of `measuredAs`.
    recommendation: { method, flags, temperature, pickedOnRows: tuningRows, measuredAs: candidate.name },
  };
}

export type MethodResult = ReturnType<typeof resultOf>;
