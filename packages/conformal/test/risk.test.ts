import { calibrateAbstention, calibrateMultiLabel, loadMultiLabelPredictor } from '@uq/conformal';
import { createRandom } from '@uq/tensor-utils';
import { describe, expect, it } from 'vitest';
import { deepFreeze, uqError } from '#test-support/assertions';
import { mean, throughJson } from './support.ts';

describe('multi-label sets', () => {
  const random = createRandom(1);
  function draw(rows: number) {
    const logits = Array.from({ length: rows }, () =>
      Array.from({ length: 8 }, () => 2 * random.normal() - 1),
    );
    const labels = logits.map((row) =>
      row.flatMap((z, k) => (random.uniform() < 1 / (1 + Math.exp(-z)) ? k : [])),
    );
    return deepFreeze({ logits, labels });
  }

  it('miss at most alpha of the true classes, where a cut at one half misses far more', () => {
    const test = draw(300);
    const missedAtHalf = test.labels.map(
      (list, i) => list.filter((k) => test.logits[i][k] < 0).length / (list.length || 1),
    );
    expect(mean(missedAtHalf)).toBeGreaterThan(0.25);
    const rates = Array.from({ length: 300 }, () => {
      const { logits, labels } = draw(40);
      return calibrateMultiLabel(draw(30)).evaluate(logits, labels).falseNegativeRate;
    });
    // The risk lies between alpha − 2 / (n + 1) and alpha. Without the new row's 1 it would be about 0.115.
    expect(mean(rates)).toBeLessThan(0.1);
    expect(mean(rates)).toBeGreaterThan(0.1 - 2 / 31);
  });

  it('have the highest threshold that the budget allows', () => {
    // alpha (n + 1) − 1 is 1.5: it pays for the misses at 0.1 (½) and 0.2 (1), and not for that at 0.3.
    const probabilities = [
      [0.1, 0.9],
      [0.2, 0.6],
      [0.7, 0.3],
      [0.5, 0.5],
    ];
    const labels = [['a', 'b'], ['a'], ['a', 'b'], []];
    const predictor = calibrateMultiLabel({ probabilities, labels }, { alpha: 0.5, classes: ['a', 'b'] });
    expect(predictor.threshold).toBe(0.3);
    expect(predictor.predict(probabilities)).toEqual([['b'], ['b'], ['a', 'b'], ['a', 'b']]);
    expect(predictor.evaluate(probabilities, labels)).toEqual({
      rows: 4,
      falseNegativeRate: 0.375,
      labelledRows: 3,
      labelledFalseNegativeRate: 0.5,
      meanSize: 1.5,
    });
  });

  it('can keep alpha among the rows that have a true class, where most have none', () => {
    const sparse = (rows: number) => {
      const { logits, labels } = draw(rows);
      return { logits, labels: labels.map((list, i) => (i % 20 === 0 ? list : [])) };
    };
    const [held, test] = [sparse(6000), sparse(6000)];
    expect(calibrateMultiLabel(held).evaluate(test.logits, test.labels)).toMatchObject({
      meanSize: 0,
      labelledFalseNegativeRate: 1,
    });
    const predictor = loadMultiLabelPredictor(throughJson(calibrateMultiLabel(held, { labelledOnly: true })));
    const has = (_, i: number) => held.labels[i].length > 0;
    const alone = calibrateMultiLabel({ logits: held.logits.filter(has), labels: held.labels.filter(has) });
    expect(predictor).toMatchObject({ labelledOnly: true, threshold: alone.threshold });
    const { labelledFalseNegativeRate } = predictor.evaluate(test.logits, test.labels);
    expect(Math.abs(labelledFalseNegativeRate - 0.1)).toBeLessThan(0.05);
    expect(() => calibrateMultiLabel(sparse(100), { labelledOnly: true })).toThrow(
      uqError('TOO_FEW_ROWS', /9 calibration rows with a true class/),
    );
    expect(() => predictor.predict(test.logits.map((row) => row.map((z) => 1 / (1 + Math.exp(-z)))))).toThrow(
      uqError('NEEDS_LOGITS', /holds probabilities/),
    );
  });

  it('refuse flags, NaN and too few rows', () => {
    const { logits, labels } = draw(20);
    const flags = logits.map((row) => row.map((z) => Number(z > 0)));
    expect(() => calibrateMultiLabel({ logits, labels: flags })).toThrow(
      uqError('INVALID_INPUT', /0\/1 flags/),
    );
    expect(() => calibrateMultiLabel({ probabilities: logits, labels })).toThrow(
      uqError('INVALID_PROBABILITIES', /logits\?/),
    );
    expect(() => calibrateMultiLabel({ logits, labels }, { alpha: 0.01 })).toThrow(
      uqError('TOO_FEW_ROWS', /least 99 /),
    );
    const predictor = calibrateMultiLabel({ logits, labels });
    expect(() => predictor.predict([logits[0].with(3, Number.NaN)])).toThrow(
      uqError('NON_FINITE', /row 0, column 3/),
    );
  });
});

describe('answer-or-abstain', () => {
  const random = createRandom(2);
  /** The confidence c is uniform on (½, 1), and an answer is wrong with probability `errorAt(c)`. */
  function draw(rows: number, errorAt: (confidence: number) => number) {
    const probabilities = Array.from({ length: rows }, () => 0.5 + random.uniform() / 2);
    return { probabilities, labels: probabilities.map((c) => Number(random.uniform() >= errorAt(c))) };
  }

  it('keeps the error rate below alpha for all but delta of calibrations, where the plain estimate does not', () => {
    // Above a threshold t the true error rate is (1 − t) / 2, so t must be at least 0.8.
    const samples = Array.from({ length: 150 }, () => draw(1000, (c) => 1 - c));
    const thresholds = samples.map((data) => calibrateAbstention(data).threshold);
    const plain = samples.map(({ probabilities, labels }) => {
      const rows = probabilities.map((c, i) => [c, 1 - labels[i]]).sort((a, b) => b[0] - a[0]);
      let errors = 0;
      return rows
        .filter(([, wrong], i) => {
          errors += wrong;
          return errors <= 0.1 * (i + 1);
        })
        .at(-1)[0];
    });
    const unsafeShare = (values: number[]) => mean(values.map((t) => Number(t < 0.8)));
    expect(unsafeShare(plain)).toBeGreaterThan(0.4);
    expect(unsafeShare(thresholds)).toBeLessThan(0.1);
    // The median calibration answers more than half of what could be answered.
    expect(thresholds.sort()[75]).toBeLessThan(0.9);
  });

  it('answers at a limit of 2% from 500 rows, and keeps it', () => {
    // The surest 60% are all but never wrong. Above 0.65, 2% are wrong.
    const errorAt = (c: number) => (c > 0.7 ? 0.001 : 0.134);
    const thresholds = Array.from(
      { length: 200 },
      () => calibrateAbstention(draw(500, errorAt), { alpha: 0.02 }).threshold,
    );
    expect(mean(thresholds.map((t) => Number(Number.isFinite(t))))).toBeGreaterThan(0.7);
    expect(mean(thresholds.map((t) => Number(t < 0.65)))).toBeLessThan(0.1);
  });

  it('keeps the limit where every threshold is just beyond it', () => {
    const thresholds = Array.from(
      { length: 300 },
      () =>
        calibrateAbstention(
          draw(500, () => 0.021),
          { alpha: 0.02 },
        ).threshold,
    );
    expect(mean(thresholds.map((t) => Number(Number.isFinite(t))))).toBeLessThan(0.1);
  });

  it('answers from the fewest rows that it takes, if none is wrong', () => {
    expect(
      calibrateAbstention(
        draw(114, () => 0),
        { alpha: 0.02 },
      ).threshold,
    ).toBe(0);
  });

  it('answers everything for a good model, and nothing for a useless one', () => {
    const good = draw(500, () => 0.01);
    expect(calibrateAbstention(good, { classes: ['no', 'yes'] }).predict([0.51, 0.2])).toEqual(['yes', 'no']);
    const useless = draw(500, () => 0.5);
    const predictor = calibrateAbstention(useless);
    expect(predictor.predict([1])).toEqual([null]);
    expect(predictor.evaluate(useless.probabilities, useless.labels)).toEqual({
      rows: 500,
      answerRate: 0,
      errorRate: null,
    });
  });

  it('counts errors among the answers only', () => {
    const predictor = calibrateAbstention(draw(2000, (c) => 1 - c));
    expect(predictor.evaluate([0.99, 0.01, 0.5, 0.6], [1, 1, 0, 0])).toEqual({
      rows: 4,
      answerRate: 0.5,
      errorRate: 0.5,
    });
  });
});
