import { argmax } from '../../core/arrays/argmax.ts';
import { logSumExp } from '../../core/special/softmax.ts';
import { fitTemperature } from '../../metrics/fit-temperature.ts';
import { BIAS_INPUT, type LabelledRows, LogisticRows } from './logistic-rows.ts';
import { RidgeSolver } from './ridge-solver.ts';

/** A calibrated logistic regression on a classifier's features, from which its head starts. */
export interface LinearProbe {
  /** `[width, classes]`, flat. */
  weights: Float32Array;
  /** `[classes]`. */
  bias: Float32Array;
  /** The calibrated logits of training rows, from a regression fitted without them. Empty if no class has two rows. */
  heldOutLogits: Float32Array[];
}

const FOLDS = 5;
/** Further folds are held out only until they have so many rows. */
const ENOUGH_HELD_OUT = 800;
/** The penalty starts at this many times width / rows, and falls by this factor. */
const PENALTY_FACTOR = 4;
const PENALTIES = 10;
/** The search ends at a held-out loss this many times the best. */
const PAST_THE_BEST = 1.01;
/** Spreads are much alike if their geometric mean is this share of their root mean square. */
const ALIKE = 0.9;
/** The share of the held-out loss that counts as no accident. */
const CLEARLY_BETTER = 0.95;
const TOLERANCE = 1e-3;

/** The rows that each fold holds out: a fifth of each class, but never a class's only row. */
function heldOutRows({ labels, classes }: LabelledRows): number[][] {
  const byClass = Array.from({ length: classes }, (): number[] => []);
  for (const [row, label] of labels.entries()) byClass[label].push(row);
  const rows = byClass.filter(({ length }) => length > 1).flat();
  const folds = Math.min(FOLDS, rows.length, Math.ceil((FOLDS * ENOUGH_HELD_OUT) / rows.length));
  return Array.from({ length: folds }, (_, fold) => rows.filter((_, i) => i % FOLDS === fold));
}

/**
 * The best temperature, and the mean loss at it. Half a mistake is imagined, as one on a row of half the median
 * margin: rows that are all right would otherwise ask for certainty.
 */
function calibrate(logits: Float32Array[], labels: number[]): { temperature: number; loss: number } {
  const contests = logits.map((row) => {
    const top = argmax(row);
    const second = argmax(row.with(top, -Infinity));
    return { row, second, margin: row[top] - row[second] };
  });
  const { row, second } = contests.sort((a, b) => a.margin - b.margin)[contests.length >> 1];
  const rows = [...logits, row.map((logit) => logit / 2)];
  const truth = [...labels, second];
  const temperature = fitTemperature(rows, truth);
  let loss = 0;
  for (const [i, values] of rows.entries())
    loss += logSumExp(values.map((value) => (value - values[truth[i]]) / temperature));
  return { temperature, loss: loss / rows.length };
}

type Between = () => Promise<void>;

function solve(solver: RidgeSolver, rows: LogisticRows, penalty: number, between: Between): Promise<void> {
  return solver.solve((point) => between().then(() => rows.crossEntropy(point)), penalty, TOLERANCE);
}

/**
 * Tries ever smaller penalties, each from the last one's solution, until the held-out loss rises.
 *
 * @returns The best, with a solver that has reached its optimum on most rows, and what the held-out rows made of that.
 */
async function searchPenalty(data: LabelledRows, heldOut: number[][], between: Between) {
  const { features, labels, classes } = data;
  const width = features[0].length;
  const fresh = (): RidgeSolver => new RidgeSolver(new Float64Array((width + 1) * classes));
  const truth = heldOut.flat().map((row) => labels[row]);
  const folds = heldOut.map((rows) => {
    const held = new Set(rows);
    const kept = [...labels.keys()].filter((row) => !held.has(row));
    return { solver: fresh(), kept: new LogisticRows(data, kept), held: new LogisticRows(data, rows) };
  });
  const untried = {
    penalty: 1 / labels.length,
    logits: [] as Float32Array[],
    temperature: 1,
    loss: Infinity,
  };
  let best = { ...untried, data, solver: fresh() };
  try {
    for (let i = 0; i < PENALTIES && folds.length > 0; i++) {
      const penalty = (width * PENALTY_FACTOR ** (1 - i)) / labels.length;
      let logits: Float32Array[] = [];
      for (const { solver, kept, held } of folds) {
        await solve(solver, kept, penalty, between);
        logits = logits.concat(await held.logits(solver.point));
      }
      const tried = calibrate(logits, truth);
      if (tried.loss < best.loss) best = { ...tried, data, penalty, logits, solver: folds[0].solver.fork() };
      else if (tried.loss > PAST_THE_BEST * best.loss) break;
    }
    return best;
  } finally {
    for (const rows of folds.flatMap(({ kept, held }) => [kept, held])) rows.dispose();
  }
}

/** Factors that give the columns their spreads back, with a mean square of 1. None where the spreads are much alike. */
function ownUnits(spreads: readonly number[]): number[] | undefined {
  const typical = Math.sqrt(spreads.reduce((sum, spread) => sum + spread ** 2, 0) / spreads.length);
  const factors = spreads.map((spread) => spread / typical);
  const geometricMean = Math.exp(factors.reduce((sum, factor) => sum + Math.log(factor), 0) / factors.length);
  return geometricMean < ALIKE ? factors : undefined;
}

/**
 * Fits a multinomial logistic regression with an L2 penalty. The penalty and a temperature are chosen by the loss on
 * held-out rows, and then all rows are used. A column's spread can show its worth, as a principal component's does, so
 * a penalty in the columns' own units is tried too, and taken if it is clearly better.
 *
 * @param data - In random order, with columns of about unit spread.
 * @param spreads - What each column was divided by.
 * @param between - Awaited before each pass over the rows.
 */
export async function fitLinearProbe(
  data: LabelledRows,
  spreads: readonly number[],
  between: Between,
): Promise<LinearProbe> {
  const { labels, classes } = data;
  const heldOut = heldOutRows(data);
  let best = await searchPenalty(data, heldOut, between);
  const factors = ownUnits(spreads);
  if (factors) {
    const features = data.features.map((row) => row.map((value, k) => value * factors[k]));
    const tried = await searchPenalty({ ...data, features }, heldOut, between);
    if (tried.loss < CLEARLY_BETTER * best.loss) best = tried;
  }
  const { solver, temperature } = best;
  const all = new LogisticRows(best.data, [...labels.keys()]);
  await solve(solver, all, best.penalty, between).finally(() => all.dispose());
  const units = [...(factors && best.data !== data ? factors : spreads.map(() => 1)), BIAS_INPUT];
  const solution = Float32Array.from(
    solver.point,
    (weight, i) => (weight * units[Math.floor(i / classes)]) / temperature,
  );
  return {
    weights: solution.subarray(0, -classes),
    bias: solution.subarray(-classes),
    heldOutLogits: best.logits.map((row) => row.map((logit) => logit / temperature)),
  };
}
