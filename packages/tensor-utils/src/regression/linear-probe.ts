import { argmax } from '../core/arrays/argmax.ts';
import { fitTemperature } from '../metrics/fit-temperature.ts';
import type { RegressionRows } from './cross-entropy.ts';
import { LogisticRegression } from './logistic-regression.ts';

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
  /** As for `LogisticRegression`. Columns that are much correlated gain from a smaller one. */
  tolerance?: number;
  /** The best temperature for some held-out rows, and their loss at it. */
  calibrate?(logits: Float32Array[], labels: number[]): { temperature: number; loss: number };
}

type ProbeRows = RegressionRows & { classes: number };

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
function planByClass({ labels, classes }: ProbeRows): ProbePlan {
  const byClass = Array.from({ length: classes }, (): number[] => []);
  for (const [row, label] of labels.entries()) byClass[label].push(row);
  const rows = byClass.filter(({ length }) => length > 1).flat();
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

type Between = () => Promise<void>;

function pick({ features, labels, weights }: RegressionRows, rows: readonly number[]): RegressionRows {
  return {
    features: rows.map((row) => features[row]),
    labels: Int32Array.from(rows, (row) => labels[row]),
    weights: weights && rows.map((row) => weights[row]),
  };
}

/**
 * Tries ever smaller penalties, each from the last one's solution, until the held-out loss rises.
 *
 * @returns The best, with a model that has reached its optimum on most rows, and what the held-out rows made of that.
 */
async function searchPenalty(data: ProbeRows, plan: ProbePlan, between: Between) {
  const {
    folds,
    rows,
    tolerance,
    calibrate = (logits, labels) => calibrateWithDoubt(logits, labels, ENOUGH_HELD_OUT),
  } = plan;
  const width = data.features[0].length;
  const fresh = () => new LogisticRegression(width, data.classes);
  const models = folds.map(fresh);
  const truth = folds.flatMap(({ heldOut }) => heldOut.map((row) => data.labels[row]));
  const untried = { penalty: 1 / rows.length, logits: [] as Float32Array[], temperature: 1, loss: Infinity };
  let best = { ...untried, data, model: fresh() };
  for (let i = 0; i < PENALTIES && folds.length > 0; i++) {
    const penalty = (width * PENALTY_FACTOR ** (1 - i)) / rows.length;
    let logits: Float32Array[] = [];
    for (const [fold, { training, heldOut }] of folds.entries()) {
      const [model, options] = [models[fold], { penalty, tolerance, between }];
      await (i === 0 ? model.fit(pick(data, training), options) : model.refit(options));
      logits = logits.concat(model.logits(pick(data, heldOut).features));
    }
    const tried = calibrate(logits, truth);
    if (tried.loss < best.loss) best = { ...tried, data, penalty, logits, model: models[0].fork() };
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
  data: RegressionRows & { classes: number },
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
  const { model, penalty, temperature } = best;
  await model.fit(pick(best.data, plan.rows), { penalty, tolerance: plan.tolerance, between });
  const unit = (column: number): number => (factors && best.data !== data ? factors[column] : 1);
  return {
    weights: model.weights.map((weight, i) => (weight * unit(Math.floor(i / data.classes))) / temperature),
    bias: model.bias.map((bias) => bias / temperature),
    heldOutLogits: best.logits.map((row) => row.map((logit) => logit / temperature)),
    penalty,
  };
}
