// Measures intervals on a file's own rows: over random halves, and in the file's order.
import { calibrateIntervals, createOnlineIntervalPredictor } from '@uq/conformal/regression';
import type { FilePredictions } from '@uq/files';
import { createRandom, deriveSeed, minimumConformalRows } from '@uq/tensor-utils';
import { checkRowsToHalve, summarizeSplits } from '../evaluate/compare-methods.ts';
import type { EvaluateFlags } from '../evaluate/write-findings.ts';

type Data = FilePredictions['data'];

const MEASURES = ['coverage', 'meanWidth', 'intervalScore', 'belowRate', 'aboveRate'] as const;
const EXAMPLES = 150;

function pick(data: Data, rows: ArrayLike<number>): Data {
  const lists = Object.entries(data).map(([role, list]) => [role, list && Array.from(rows, (i) => list[i])]);
  return Object.fromEntries(lists);
}

/** Calibration takes the first half. A group that it lacks has no threshold, so a group's first row goes there. */
function halves(data: Data, order: readonly number[]): [Data, Data] {
  const seen = new Set<string>();
  const [first, second]: number[][] = [[], []];
  for (const [place, row] of order.entries()) {
    const group = data.groups?.[row] ?? '';
    (place < order.length >> 1 || !seen.has(group) ? first : second).push(row);
    seen.add(group);
  }
  return [pick(data, first), pick(data, second)];
}

/** The coverage of the file's second half after calibrating on its first. Online intervals take no groups. */
function inOrder({ groups: _, ...data }: Data, alpha: number) {
  const [first, second] = halves(data, [...data.targets.keys()]);
  const predictor = calibrateIntervals(first, { alpha });
  const online = createOnlineIntervalPredictor(predictor);
  for (const [i, target] of second.targets.entries()) online.update(pick(second, [i]), [target]);
  return { fixed: predictor.evaluate(second).coverage, online: 1 - online.misses / online.rows };
}

/**
 * Compares the kinds of interval that the file's columns allow. The first is what `uq calibrate` makes with the same
 * flags, and `byWidth`, `byGroup` and the `examples` for a chart are from its first split.
 */
export function compareIntervals(file: string, data: Data, { alpha, splits, seed }: EvaluateFlags) {
  const rows = data.targets.length;
  checkRowsToHalve(file, rows, alpha);
  const base = data.lower ? 'cqr' : 'split';
  const name = data.spreads ? `${base}, scaled` : base;
  const kinds = [
    { name, scaled: true, asymmetric: false },
    ...(rows >> 1 >= minimumConformalRows(alpha / 2)
      ? [{ name: `${name}, asymmetric`, scaled: true, asymmetric: true }]
      : []),
    ...(data.spreads ? [{ name: base, scaled: false, asymmetric: false }] : []),
  ];
  const split = (index: number) =>
    halves(data, Array.from(createRandom(deriveSeed(seed, `split-${index}`)).permutation(rows)));
  const trials = Array.from({ length: splits }, (_, index) => {
    const parts = split(index);
    return kinds.map(({ scaled, asymmetric }) => {
      const [first, second] = parts.map((part) => (scaled ? part : { ...part, spreads: undefined }));
      return calibrateIntervals(first, { alpha, asymmetric }).evaluate(second);
    });
  });
  const [first, second] = split(0);
  const examples = calibrateIntervals(first, { alpha }).predict(second).slice(0, EXAMPLES);
  return {
    methods: kinds.map(({ name }, kind) => ({
      name,
      ...summarizeSplits(
        trials.map((trial) => trial[kind]),
        MEASURES,
      ),
    })),
    byWidth: trials[0][0].byWidth,
    byGroup: trials[0][0].byGroup,
    inOrder: inOrder(data, alpha),
    examples: examples.map(([low, high], row) => ({ target: second.targets[row], low, high })),
  };
}
