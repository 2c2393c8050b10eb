// Each simulation first shows that the plain predictor fails, and then that the method mends it.
import { calibrate } from '@uq/conformal';
import { createRandom, softmax } from '@uq/tensor-utils';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { CALIBRATED, drawClass, mean, simulate } from './support.ts';

/** Rows whose true class stands out by `signal(label, row)`, from a model that has learnt the prior. */
function draw(rows: number, prior: number[], signal: (label: number, row: number) => number, seed: number) {
  const random = createRandom(seed);
  const labels = Array.from({ length: rows }, () => drawClass(prior, random.uniform()));
  const logits = labels.map((label, i) =>
    prior.map(
      (share, k) =>
        2 * (random.normal() + (k === label ? signal(label, i) : 0)) + Math.log(share * prior.length),
    ),
  );
  return { logits, labels };
}

const equal = (classCount: number) => new Array(classCount).fill(1 / classCount);
const SCORES = [...CALIBRATED, (probabilities) => probabilities.map((p) => -p)];

describe('a rare class', () => {
  const prior = [0.32, 0.32, 0.32, 0.04];
  const data = draw(6000, prior, () => 1.5, 1);
  const test = draw(3000, equal(4), () => 1.5, 2);
  test.logits = test.logits.map((row) => row.map((z, k) => z + Math.log(4 * prior[k])));

  it.each(SCORES)('is covered only with conditionOn: class, for %s', (method) => {
    const worst = (options) =>
      calibrate(data, { method, ...options }).evaluate(test.logits, test.labels).worstClassCoverage;
    expect(worst({})).toBeLessThan(0.75);
    expect(worst({ conditionOn: 'class' })).toBeGreaterThan(0.85);
  });

  it('with too few rows, or none, is in every set', () => {
    const { logits } = simulate(40, 3, 1);
    const predictor = calibrate(
      { logits, labels: logits.map((_, i) => Number(i < 3)) },
      { conditionOn: 'class' },
    );
    expect(predictor.strata.slice(1)).toEqual([
      { classes: [1], rows: 3, threshold: Infinity },
      { classes: [2], rows: 0, threshold: Infinity },
    ]);
    expect(predictor.predict(logits).every((set) => set.includes(1) && set.includes(2))).toBe(true);
  });
});

describe('many classes with few rows each', () => {
  const isHard = (label: number) => label % 4 === 0;
  const signal = (label: number) => (isHard(label) ? 1.5 : 4.5);
  const data = draw(1600, equal(100), signal, 3);
  const test = draw(3000, equal(100), signal, 4);
  function run(options) {
    const { byClass, meanSize } = calibrate(data, { method: 'lac', alpha: 0.05, ...options }).evaluate(
      test.logits,
      test.labels,
    );
    return {
      meanSize,
      hard: mean(byClass.filter(({ label }) => isHard(label)).map(({ coverage }) => coverage)),
    };
  }

  it('are covered by clusters, with far smaller sets than class by class', () => {
    const clustered = run({ conditionOn: 'cluster' });
    expect(run({}).hard).toBeLessThan(0.85);
    expect(clustered.hard).toBeGreaterThan(0.9);
    expect(clustered.meanSize).toBeLessThan(run({ conditionOn: 'class' }).meanSize / 2);
  });

  it('take given clusters without setting rows aside', () => {
    const clusters = Array.from({ length: 100 }, (_, k) => (isHard(k) ? 'hard' : 'easy'));
    expect(run({ conditionOn: 'cluster', clusters }).hard).toBeGreaterThan(0.92);
    expect(calibrate(data, { conditionOn: 'cluster', clusters }).tuningRows).toBe(0);
  });

  it('form one cluster where all are rare', () => {
    const predictor = calibrate(simulate(30, 100, 1), { conditionOn: 'cluster' });
    expect(predictor.strata.map(({ classes, rows }) => [classes.length, rows])).toEqual([[100, 21]]);
  });
});

describe('a hard group', () => {
  const groupOf = (row: number) => (row % 5 === 0 ? 'night' : 'day');
  const signal = (_: number, row: number) => (groupOf(row) === 'night' ? 0.5 : 3);
  const [data, test] = [5, 6].map((seed) => draw(3000, equal(5), signal, seed));
  const groups = data.labels.map((_, row) => groupOf(row));

  it.each(SCORES)('is covered only with groups, for %s', (method) => {
    const plain = calibrate(data, { method }).predict(test.logits);
    const covered = plain.flatMap((set, i) =>
      groups[i] === 'night' ? Number(set.includes(test.labels[i])) : [],
    );
    expect(mean(covered)).toBeLessThan(0.75);
    const { byGroup } = calibrate({ ...data, groups }, { method }).evaluate(test.logits, test.labels, {
      groups,
    });
    expect(byGroup.map(({ group }) => group)).toEqual(['night', 'day']);
    for (const { coverage } of byGroup) expect(Math.abs(coverage - 0.9)).toBeLessThan(0.05);
  });

  it('combines with classes, and is needed and known at prediction', () => {
    const predictor = calibrate({ ...data, groups }, { conditionOn: 'class' });
    const row = [test.logits[0]];
    expect(predictor.strata).toHaveLength(10);
    expect(() => predictor.predict(row)).toThrow(uqError('INVALID_INPUT', /calibrated with groups/));
    expect(() => predictor.predict(row, { groups: ['dusk'] })).toThrow(
      uqError('INVALID_INPUT', /row 0 is "dusk".*"night"/),
    );
    expect(() => calibrate(data).predict(row, { groups: ['day'] })).toThrow(
      uqError('INVALID_INPUT', /without groups/),
    );
  });
});

describe('a shifted covariate', () => {
  /** x is N(centre, 1), and the model grows more overconfident with x. The density ratio is e^(x − ½). */
  function shifted(rows: number, centre: number, seed: number) {
    const random = createRandom(seed);
    const xs = Array.from({ length: rows }, () => centre + random.normal());
    const logits = xs.map(() => Array.from({ length: 6 }, () => 2 * random.normal()));
    const labels = logits.map((row, i) =>
      drawClass(softmax(row, Math.exp(1.5 * xs[i] - 1)), random.uniform()),
    );
    return { logits, labels, weights: xs.map((x) => Math.exp(x - 0.5)) };
  }
  const data = shifted(5000, 0, 7);
  const { logits, labels, weights } = shifted(3000, 1, 8);

  it.each(SCORES)('is covered only with weights, for %s', (method) => {
    expect(
      calibrate({ ...data, weights: undefined }, { method }).evaluate(logits, labels).coverage,
    ).toBeLessThan(0.8);
    expect(
      Math.abs(calibrate(data, { method }).evaluate(logits, labels, { weights }).coverage - 0.9),
    ).toBeLessThan(0.03);
  });

  it('gives a row that outweighs the calibration a full set', () => {
    expect(calibrate(data).predict([logits[0]], { weights: [1e6] })[0]).toHaveLength(6);
  });
});
