// Each guarantee by a seeded simulation. With untied scores, coverage is exactly ⌈(n + 1)(1 − alpha)⌉ / (n + 1).
import { calibrateIntervals, createOnlineIntervalPredictor } from '@uq/conformal/regression';
import { createRandom } from '@uq/tensor-utils';
import { expect, it } from 'vitest';

const TRIALS = 1500;
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Skewed errors that grow with x, and quantiles that sometimes cross. */
function draw(random, rows, names, drawX = () => random.uniform()) {
  const xs = Array.from({ length: rows }, drawX);
  const columns = {
    predictions: xs,
    spreads: xs.map((x) => 0.5 + x),
    lower: xs.map((x) => x - 1 + random.normal()),
    upper: xs.map((x) => x + 1),
    groups: xs.map((x) => x > 0.5),
    weights: xs.map((x) => 2 * x),
    targets: xs.map((x) => x - (0.1 + 3 * x * x) * Math.log(1 - random.uniform()) - 0.1),
  };
  return Object.fromEntries([...names, 'targets'].map((name) => [name, columns[name]]));
}

function simulate(rows, names, options, drawX?) {
  const random = createRandom(rows);
  return Array.from({ length: TRIALS }, () =>
    calibrateIntervals(draw(random, rows, names), options).evaluate(
      draw(random, 20, names, drawX && (() => drawX(random))),
    ),
  );
}

/** Within four standard errors. */
function expectMean(values, expected) {
  const centre = mean(values);
  const error = Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / values.length);
  expect(Math.abs(centre - expected)).toBeLessThan(4 * error);
}

it.each([
  [['predictions'], 9, 0.9],
  [['predictions'], 15, 15 / 16],
  [['predictions', 'spreads'], 9, 0.9],
  [['lower', 'upper'], 9, 0.9],
  [['lower', 'upper'], 49, 0.9],
])('%j on %d rows covers %d', (names, rows, expected) => {
  expectMean(
    simulate(rows, names).map(({ coverage }) => coverage),
    expected,
  );
});

it.each([9, 39])('asymmetric intervals on %d rows miss alpha / 2 on each side', (rows) => {
  const trials = simulate(rows, ['predictions'], { alpha: 0.2, asymmetric: true });
  for (const side of ['belowRate', 'aboveRate'])
    expectMean(
      trials.map((trial) => trial[side]),
      0.1,
    );
});

it('covers the noisier group only with groups', () => {
  const noisy = (random) => 0.501 + 0.499 * random.uniform();
  const coverage = (names) => mean(simulate(40, names, {}, noisy).map((trial) => trial.coverage));
  expect(coverage(['predictions', 'groups'])).toBeGreaterThan(0.9);
  expect(coverage(['predictions'])).toBeLessThan(0.85);
});

it.each([9, 40])('covers under covariate shift only with weights, on %d rows', (rows) => {
  const shifted = (random) => Math.sqrt(random.uniform());
  const coverage = (names) => mean(simulate(rows, names, {}, shifted).map((trial) => trial.coverage));
  expect(coverage(['predictions', 'weights'])).toBeGreaterThan(0.9);
  expect(coverage(['predictions'])).toBeLessThan(0.87);
});

it.each([
  [9, 0.3],
  [100, 0.1],
])('falls short in at most delta of calibrations on %d rows', (rows, alpha) => {
  const random = createRandom(0);
  // For uniform targets and the prediction 0, the high end is the coverage.
  const shortfalls = (delta) =>
    mean(
      Array.from({ length: TRIALS }, () => {
        const data = {
          predictions: Array(rows).fill(0),
          targets: Array.from({ length: rows }, () => random.uniform()),
        };
        return Number(
          calibrateIntervals(data, { alpha, delta }).predict({ predictions: [0] })[0][1] < 1 - alpha,
        );
      }),
    );
  expect(shortfalls(0.1)).toBeLessThan(0.1);
  expect(shortfalls(undefined)).toBeGreaterThan(0.3);
});

it.each([9, 30])('CV+ covers with %d rows and an unstable model', (rows) => {
  const random = createRandom(2);
  const coverages = Array.from({ length: TRIALS }, () => {
    const [old, fresh] = [rows, 10].map((count) => draw(random, count, ['predictions']));
    const folds = old.targets.map((_, i) => i % 3);
    // The target of the nearest row outside the fold.
    const nearest = (x, fold) => {
      const distances = old.predictions.map((other, i) =>
        folds[i] === fold ? Infinity : Math.abs(other - x),
      );
      return old.targets[distances.indexOf(Math.min(...distances))];
    };
    const predictions = old.predictions.map((x, i) => nearest(x, folds[i]));
    const foldPredictions = fresh.predictions.map((x) => [0, 1, 2].map((fold) => nearest(x, fold)));
    return calibrateIntervals({ predictions, targets: old.targets, folds }).evaluate(
      { foldPredictions },
      fresh.targets,
    ).coverage;
  });
  // The theorem promises less than 0.8. In practice it is near 1 − alpha.
  expect(mean(coverages)).toBeGreaterThan(0.88);
  expect(mean(coverages)).toBeLessThan(0.96);
});

it.each([9, 200])('online intervals from %d rows keep their level while the errors grow', (rows) => {
  const random = createRandom(3);
  const predictor = calibrateIntervals({
    predictions: Array(rows).fill(0),
    targets: Array.from({ length: rows }, () => random.normal()),
  });
  const targets = Array.from({ length: 5000 }, (_, t) => (1 + t / 500) * random.normal());
  const online = createOnlineIntervalPredictor(predictor);
  for (const target of targets) online.update({ predictions: [0] }, [target]);
  expect(Math.abs(online.misses / online.rows - 0.1)).toBeLessThan(0.01);
  expect(predictor.evaluate({ predictions: targets.map(() => 0) }, targets).coverage).toBeLessThan(0.6);
});
