import { argmax } from '../core/arrays/argmax.ts';
import { groupRows } from '../core/arrays/group-rows.ts';
import { transpose } from '../core/linear-algebra/transpose.ts';
import { fitTemperature } from '../metrics/fit-temperature.ts';
import { BIAS_INPUT, crossEntropy, logitsAt, ofEachClass, type RegressionRows } from './cross-entropy.ts';
import { inverseCurvature } from './curvature.ts';
import { type Objective, type Solution, solveRidge } from './ridge-solver.ts';

/** A calibrated logistic regression on a classifier's features, from which its head starts. */
export interface LinearProbe {
  /** `[width, classes]`, flat. */
  weights: Float32Array;
  /** `[classes]`. */
  bias: Float32Array;
  /** The calibrated logits of training rows, from a regression fitted without them. Empty if no class has two rows. */
  heldOutLogits: Float32Array[];
  /** The L2 penalty that did best on those rows. */
  penalty: number;
}

/**
 * Which rows a probe is fitted on, and how its penalties are judged.
 *
 * @internal
 */
export interface ProbePlan {
  /** `heldOutLogits` follows the order of these held-out rows. */
  folds: { training: readonly number[]; heldOut: readonly number[] }[];
  /** The rows of the final fit. */
  rows: readonly number[];
  /** The solver's. Default 0.001. Columns that are much correlated gain from a smaller one. */
  tolerance?: number;
  /** The best temperature for some held-out rows, and their loss at it. */
  calibrate?(logits: Float32Array[], labels: number[]): { temperature: number; loss: number };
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
/** A few nearly constant columns, which many encoders have, count as no narrower than this in that mean. */
const NARROWEST = 0.05;

/** Each fold holds out a fifth of each class, but never a class's only row. */
function planByClass({ labels }: RegressionRows): ProbePlan {
  const rows = groupRows(labels.length, labels).flatMap((group) => (group.length > 1 ? group : []));
  const length = Math.min(FOLDS, rows.length, Math.ceil((FOLDS * ENOUGH_HELD_OUT) / rows.length));
  const all = [...labels.keys()];
  const folds = Array.from({ length }, (_, fold) => {
    const held = new Set(rows.filter((_, i) => i % FOLDS === fold));
    return { training: all.filter((row) => !held.has(row)), heldOut: [...held] };
  });
  return { folds, rows: all };
}

/**
 * The best temperature, and the mean loss at it. Half a mistake is imagined, as one on a row of half the median
 * margin: rows that are all right would otherwise ask for certainty.
 *
 * @param most - The temperature is fitted on about so many of the rows. The loss is flat around it.
 */
function calibrateWithDoubt(logits: Float32Array[], labels: number[], most = Infinity) {
  const contests = logits.map((row) => {
    const top = argmax(row);
    const second = argmax(row.with(top, -Infinity));
    return { row, top: row[top], second, margin: row[top] - row[second] };
  });
  const { row, top, second } = contests.toSorted((a, b) => a.margin - b.margin)[contests.length >> 1];
  const rows = [{ row: row.map((logit) => logit / 2), top: top / 2 }, ...contests];
  const truth = [second, ...labels];
  const sampled = (_: unknown, i: number): boolean => i % Math.max(1, Math.floor(logits.length / most)) === 0;
  const temperature = fitTemperature(
    rows.filter(sampled).map(({ row }) => row),
    truth.filter(sampled),
  );
  let loss = 0;
  for (const [i, { row, top }] of rows.entries()) {
    let sum = 0;
    for (let k = 0; k < row.length; k++) sum += Math.exp((row[k] - top) / temperature);
    loss += Math.log(sum) + (top - row[truth[i]]) / temperature;
  }
  return { temperature, loss: loss / rows.length };
}

function objectiveOn({ features, labels, classes }: RegressionRows, rows: readonly number[]): Objective {
  const data = {
    features: rows.map((row) => features[row]),
    labels: Int32Array.from(rows, (row) => labels[row]),
    classes,
  };
  return { evaluate: crossEntropy(data), precondition: inverseCurvature(data) };
}

/**
 * Tries ever smaller penalties, each from the last one's solution, until the held-out loss rises.
 *
 * @returns The best, with its solution on most rows, and what the held-out rows made of that.
 */
async function searchPenalty(data: RegressionRows, plan: ProbePlan, between: () => Promise<void>) {
  const { folds, rows, tolerance } = plan;
  const width = data.features[0].length;
  const origin: Solution = { point: new Float64Array((width + 1) * data.classes), pairs: [] };
  const [objectives, solutions] = [
    folds.map(({ training }) => objectiveOn(data, training)),
    folds.map(() => origin),
  ];
  const truth = folds.flatMap(({ heldOut }) => heldOut.map((row) => data.labels[row]));
  const untried = { penalty: 1 / rows.length, logits: [] as Float32Array[], temperature: 1, loss: Infinity };
  let best = { ...untried, data, solution: origin };
  for (let i = 0; i < PENALTIES && folds.length > 0; i++) {
    const penalty = (width * PENALTY_FACTOR ** (1 - i)) / rows.length;
    let logits: Float32Array[] = [];
    for (const [fold, { heldOut }] of folds.entries()) {
      solutions[fold] = await solveRidge(objectives[fold], solutions[fold], { penalty, tolerance, between });
      const features = heldOut.map((row) => data.features[row]);
      if (features.length > 0) logits = logits.concat(logitsAt(solutions[fold].point, features));
    }
    const tried = plan.calibrate?.(logits, truth) ?? calibrateWithDoubt(logits, truth, ENOUGH_HELD_OUT);
    if (tried.loss < best.loss) best = { ...tried, data, penalty, logits, solution: solutions[0] };
    else if (tried.loss > PAST_THE_BEST * best.loss) break;
  }
  const wasSampled = !plan.calibrate && truth.length >= 2 * ENOUGH_HELD_OUT;
  return wasSampled ? { ...best, ...calibrateWithDoubt(best.logits, truth) } : best;
}

/** Factors that give the columns their spreads back, with a mean square of 1. None where the spreads are much alike. */
function ownUnits(spreads: readonly number[]): number[] | undefined {
  const typical = Math.sqrt(spreads.reduce((sum, spread) => sum + spread ** 2, 0) / spreads.length);
  const factors = spreads.map((spread) => spread / typical);
  const logSum = factors.reduce((sum, factor) => sum + Math.log(Math.max(factor, NARROWEST)), 0);
  const geometricMean = Math.exp(logSum / factors.length);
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
 * @internal
 */
export async function fitLinearProbe(
  data: RegressionRows,
  spreads: readonly number[],
  between: () => Promise<void>,
  plan: ProbePlan = planByClass(data),
): Promise<LinearProbe> {
  let best = await searchPenalty(data, plan, between);
  const factors = ownUnits(spreads);
  if (factors) {
    const features = data.features.map((row) => row.map((value, k) => value * factors[k]));
    const tried = await searchPenalty({ ...data, features }, plan, between);
    if (tried.loss < CLEARLY_BETTER * best.loss) best = tried;
  }
  const { solution, penalty, temperature } = best;
  const options = { penalty, tolerance: plan.tolerance, between };
  const { point } = await solveRidge(objectiveOn(best.data, plan.rows), solution, options);
  const units = [...(factors && best.data !== data ? factors : spreads.map(() => 1)), BIAS_INPUT];
  const columns = transpose(ofEachClass(point, data.features[0].length));
  const values = Float32Array.from(
    columns.flatMap((column, j) => [...column.map((weight) => (weight * units[j]) / temperature)]),
  );
  return {
    weights: values.subarray(0, -data.classes),
    bias: values.subarray(-data.classes),
    heldOutLogits: best.logits.map((row) => row.map((logit) => logit / temperature)),
    penalty,
  };
}
