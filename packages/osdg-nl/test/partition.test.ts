import { finch, partitionByLoss } from '@uq/osdg-nl/labels';
import { createRandom } from '@uq/tensor-utils';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { deepFreeze, uqError } from '#test-support/assertions';
import fixture from './fixtures/partition.json';

deepFreeze(fixture);
const count = (flags: boolean[]) => flags.filter(Boolean).length;

/** Trajectories of 6 epochs around each row's level. */
function logOf(levels: number[], classes = 6) {
  const random = createRandom(1);
  const losses = levels.map((level) =>
    Array.from({ length: 6 }, () => level * Math.exp(0.1 * random.normal())),
  );
  return deepFreeze({ losses, labels: levels.map((_, row) => row % classes) });
}

describe.each(['euclidean', 'cosine'] as const)('with %s distance', (distance) => {
  // The expected values are SciPy's and scikit-learn's: see fixtures/partition.py.
  it("gives FINCH's hierarchy", () => {
    expect(finch(fixture.losses, { distance })).toEqual(fixture[distance].levels);
  });

  it('gives the printed partition', () => {
    const log = { losses: fixture.losses, labels: Array(60).fill('cat') };
    expect(partitionByLoss(log, { rule: 'mixture', distance }).suspect).toEqual(fixture[distance].suspect);
  });
});

describe('finch', () => {
  it('puts each point with one of its nearest neighbours, ties and repeats included', () => {
    const point = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 3, maxLength: 3 });
    const property = fc.property(fc.array(point, { minLength: 2, maxLength: 40 }), (points) => {
      const [first] = finch(points);
      for (const [i, a] of points.entries()) {
        const gaps = points.map((b, j) =>
          i === j ? Infinity : a.reduce((sum, v, k) => sum + (v - b[k]) ** 2, 0),
        );
        expect(gaps.some((gap, j) => gap === Math.min(...gaps) && first[j] === first[i])).toBe(true);
      }
    });
    fc.assert(property, { seed: 0 });
  });

  it('takes no rows, one row, and rows of zeros', () => {
    expect(finch([])).toEqual([]);
    expect(finch([[1]])).toEqual([[0]]);
    expect(finch([[0], [0], [0]], { distance: 'cosine' })).toEqual([[0, 0, 0]]);
  });
});

describe('partitionByLoss', () => {
  it('leaves a clean data set alone, where the printed rule flags over a fifth', () => {
    const random = createRandom(0);
    const log = logOf(Array.from({ length: 1800 }, () => -0.6 * Math.log(random.uniform())));
    expect(count(partitionByLoss(log).suspect)).toBeLessThan(0.02 * 1800);
    expect(count(partitionByLoss(log, { rule: 'mixture' }).suspect)).toBeGreaterThan(0.2 * 1800);
  });

  it('follows the mixture where two groups stand apart, though both beat chance', () => {
    const wrong = Array.from({ length: 700 }, (_, row) => row % 5 === 0);
    const log = logOf(
      wrong.map((flag) => (flag ? 1.6 : 0.2)),
      7,
    );
    expect(partitionByLoss(log, { classes: 100 }).suspect).toEqual(wrong);
  });

  it('finds a lone wrong label without its neighbours, and ranks it first', () => {
    const { suspect, suspicion } = partitionByLoss(logOf(Array(600).fill(0.1).with(17, 6)));
    expect([count(suspect), suspect[17], suspicion.indexOf(Math.max(...suspicion))]).toEqual([1, true, 17]);
  });

  it('judges each domain by its own losses', () => {
    // A loss of 2.2 is worse than chance. That is common in the second domain, and rare in the first.
    const levels = [...Array(20).fill(0.1).with(0, 2.2), ...Array(20).fill(2.2).fill(0.1, 10)];
    const log = { losses: levels.map((level) => [level]), labels: levels.map((_, row) => row % 6) };
    const { suspect } = partitionByLoss({ ...log, domains: levels.map((_, row) => (row < 20 ? 'a' : 'b')) });
    expect([count(suspect.slice(0, 20)), count(suspect.slice(20))]).toEqual([0, 10]);
    expect(count(partitionByLoss(log, { classes: 4 }).suspect)).toBe(11);
  });

  it.each(['guarded', 'mixture'] as const)(
    'takes tiny groups and constant losses under the %s rule',
    (rule) => {
      for (const rows of [0, 1, 2, 3, 50]) {
        for (const loss of [0, Math.fround(Math.LN2)]) {
          const log = { losses: Array(rows).fill([loss, loss]), labels: Array(rows).fill(0) };
          expect(partitionByLoss(log, { rule, distance: 'cosine' }).suspect).toEqual(Array(rows).fill(false));
        }
      }
    },
  );

  it('tells the rows of a group of two apart', () => {
    expect(partitionByLoss({ losses: [[0.1], [5]], labels: [0, 0] }).suspect).toEqual([false, true]);
  });

  it('takes a group whose matrix of distances would fill 3 GB', () => {
    const random = createRandom(0);
    const data = Float32Array.from({ length: 40_000 }, (_, i) => (i < 4000 ? 4 : 0) + random.uniform() / 2);
    const { suspect } = partitionByLoss({
      losses: { data, shape: [20_000, 2] },
      labels: new Int32Array(20_000),
    });
    expect([count(suspect), suspect.lastIndexOf(true)]).toEqual([2000, 1999]);
  });

  it.each([
    [{ losses: [[1], [NaN]], labels: [0, 1] }, {}, 'NON_FINITE', /losses row 1/],
    [{ losses: [[1], [-2]], labels: [0, 1] }, {}, 'INVALID_INPUT', /row 1 .*Negate/],
    [{ losses: [[], []], labels: [0, 1] }, {}, 'SHAPE_MISMATCH', /empty rows/],
    [{ losses: [[1], [2]], labels: ['a'] }, {}, 'SHAPE_MISMATCH', /labels has 1 values for 2/],
    [{ losses: [[1], [2]], labels: ['a', null] }, {}, 'INVALID_INPUT', /labels row 1/],
    [{ losses: [[1]], labels: [0], domain: [0] }, {}, 'INVALID_OPTION', /"domain"/],
    [{ losses: [[1]], labels: [0] }, { rule: 'gmm' }, 'INVALID_OPTION', /rule/],
  ])('refuses %j with %j', (log, options, code, message) => {
    expect(() => partitionByLoss(log, options)).toThrow(uqError(code, message));
  });
});
