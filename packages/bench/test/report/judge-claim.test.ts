import { createRandom } from '@uq/tensor-utils';
import { expect, it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { describeEffect } from '../../src/report/layout.ts';
import { judgeClaim } from '../../src/tables/judge-claim.ts';

/** Each list is a row's lead over a base row that varies far more from seed to seed. */
function judge(leads: number[][], more = {}, effect?: string) {
  const comparisons = leads.map((_, i) => ({ higher: ['new', `${i}`], lower: ['base', `${i}`], effect }));
  const valuesAt = ([row, i]) =>
    new Map(leads[i].map((lead, seed) => [seed, 100 * seed + (row === 'new' ? lead : 0)]));
  return judgeClaim({ statement: '', comparisons, ...more }, valuesAt);
}

it("pairs runs by seed, and widens each interval for the claim's other comparisons", () => {
  // scipy.stats.ttest_1samp(leads, 0).confidence_interval, at 0.95 and at 0.975.
  const leads = [1, 2.5, 2, 4];
  const [alone, among] = [judge([leads]), judge([leads, leads])];
  expectClose(alone.effects[0].interval, [0.3859710591976826, 4.364028940802317]);
  expectClose(among.effects[0].interval, [-0.23533427881531122, 4.985334278815314]);
  expect([alone.verdict, among.verdict]).toEqual(['held', 'inconclusive']);
  expect(describeEffect(alone.effects[0])).toBe('new − base, 0: +2.4 (+0.4 to +4.4; 4 pairs)');
});

it('pools the comparisons of one effect', () => {
  const [{ name, pairs, interval }] = judge(
    [
      [1, 2.5],
      [2, 4],
    ],
    {},
    'Pooled',
  ).effects;
  expect([name, pairs, interval]).toEqual(['Pooled', 4, judge([[1, 2.5, 2, 4]]).effects[0].interval]);
});

it('leaves out a run whose partner is missing', () => {
  const values = {
    new: new Map([
      [0, 5],
      [2, 9],
    ]),
    base: new Map([
      [1, 0],
      [2, 8],
    ]),
  };
  const claim = { statement: '', comparisons: [{ higher: ['new', 'c'], lower: ['base', 'c'] }] };
  expect(judgeClaim(claim, ([row]) => values[row])).toMatchObject({
    verdict: 'inconclusive',
    effects: [{ mean: 1, pairs: 1 }],
  });
});

const [above, below, slight, wide] = [
  [5, 5.1, 5.2],
  [-5, -5.1, -5.2],
  [-0.1, -0.11, -0.12],
  [-9, 0, 9],
];

it.each([
  ['held', [above, above]],
  ['did not hold', [above, below, wide]],
  ['no difference', [slight]],
  ['no difference', [above, [0, 0, 0]]],
  ['inconclusive', [slight, wide]],
])('gives %s for the leads %j, at a margin of 1', (verdict, leads) => {
  expect(judge(leads, { margin: 1 }).verdict).toBe(verdict);
});

it('refutes a claim of 40 ties by chance in about one case of 40', () => {
  const random = createRandom(0);
  const draw = () => Array.from({ length: 40 }, () => Array.from({ length: 5 }, () => random.normal()));
  const refuted = Array.from({ length: 200 }, () => judge(draw())).filter(
    ({ verdict }) => verdict === 'did not hold',
  );
  // Without the correction it would be 127 of the 200.
  expect(refuted.length).toBeLessThan(12);
});
