// Expected values: fixtures/plain.py (SciPy, float64), exact integer arithmetic, or known moments.
import * as uq from '@uq/tensor-utils';
import { summarize } from '@uq/tensor-utils/metrics';
import { describe, expect, it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { beta, gamma } from '../fixtures/plain.json';

describe('special functions', () => {
  it.each(['lgamma', 'digamma', 'trigamma'])('%s matches SciPy', (name) => {
    expectClose(gamma.x.map({ ...uq }[name]), gamma[name], 1e-13);
  });

  it.each(beta)('Beta($a, $b) has its $p quantile where SciPy does', ({ a, b, p, x }) => {
    expectClose([uq.betaCdf(x, a, b), uq.betaQuantile(p, a, b)], [p, x], 1e-9);
  });

  it('softmax and logSumExp do not overflow', () => {
    expectClose(uq.softmax([1e4, 1e4, -1e4, -Infinity]), [0.5, 0.5, 0, 0]);
    expectClose([uq.logSumExp([1e4, 1e4]), uq.logSumExp([-Infinity])], [1e4 + Math.LN2, -Infinity]);
  });
});

describe('conformalRank', () => {
  it('equals the rank in integer arithmetic, for every alpha in thousandths', () => {
    const wrong = [];
    for (let rows = 0; rows < 1100; rows++) {
      for (let k = 1; k < 1000; k++) {
        const exact = Math.ceil(((rows + 1) * (1000 - k)) / 1000);
        const ranks = [k / 1000, 1 - (1000 - k) / 1000].map((alpha) => uq.conformalRank(rows, alpha));
        if (ranks.some((rank) => rank !== exact)) wrong.push([rows, k]);
      }
    }
    expect(wrong).toEqual([]);
  });

  it.each([0.9, 0.5, 0.3, 1 / 3, 0.1, 0.07, 1 - 0.9, 1e-4])(
    'needs exactly minimumConformalRows at %d',
    (alpha) => {
      const rows = uq.minimumConformalRows(alpha);
      expect([uq.conformalRank(rows, alpha), uq.conformalRank(rows - 1, alpha)]).toEqual([rows, rows]);
    },
  );
});

describe('createRandom', () => {
  const draw = (next) => summarize(Array.from({ length: 40_000 }, next));

  it('follows xoshiro128** from a given state', () => {
    // By hand: rotl(2 · 5, 7) · 9 = 11520, after which the second word is 0.
    const random = uq.createRandom([1, 2, 3, 4]);
    expect([random.uniform(), random.uniform()].map((u) => Math.floor(u * 2 ** 32))).toEqual([11520, 0]);
  });

  it('repeats for a seed, 0 included, and resumes from a state', () => {
    const random = uq.createRandom(0);
    expect(random.normal()).toBe(uq.createRandom(0).normal());
    const resumed = uq.createRandom(JSON.parse(JSON.stringify(random.state())));
    expect(resumed.permutation(20)).toEqual(random.permutation(20));
  });

  it('has the moments of its distributions, also across seeds', () => {
    const random = uq.createRandom(3);
    const moments = [
      draw((_, seed) => uq.createRandom(uq.deriveSeed(seed, 'x')).uniform()),
      draw(() => random.normal()),
      draw(() => random.beta(2, 6)),
      draw(() => random.beta(0.1, 0.1)),
      draw(() => random.permutation(3)[0]),
    ].map(({ mean, std }) => [mean, std ** 2]);
    expectClose(
      moments,
      [
        [0.5, 1 / 12],
        [0, 1],
        [0.25, 1 / 48],
        [0.5, 1 / 4.8],
        [1, 2 / 3],
      ],
      0.015,
    );
  });
});
