import { createRandom } from '@uq/tensor-utils';
import { expect, it } from 'vitest';
import { expectClose } from '#test-support/assertions';
import { describeEffect } from '../../src/report/layout.ts';
import { judgeClaim } from '../../src/tables/judge-claim.ts';

/** Each list is a row's lead over a base row that varies far more from seed to seed. */
function judge(leads: number[][], more = {}) {
  const comparisons = leads.map((_, i) => ({ higher: ['new', `${i}`], lower: ['base', `${i}`] }));
  const valuesAt = ([row, i]) =>
    new Map(leads[i].map((lead, seed) => [seed, 100 * seed + (row === 'new' ? lead : 0)]));
  return judgeClaim({ statement: '', comparisons, ...more }, valuesAt);
}

it('pairs runs by seed, and lets a claim hold with no correction for its other comparisons', () => {
  // scipy.stats.ttest_1samp(leads, 0).confidence_interval, at 0.95.
  const leads = [1, 2.5, 2, 4];
  const { effects, verdict } = judge([leads, leads]);
  expectClose(effects[0].interval, [0.3859710591976826, 4.364028940802317]);
  expect(verdict).toBe('held');
  expect(describeEffect(effects[0])).toBe('new − base, 0: +2.4 (+0.4 to +4.4; 4 pairs), for');
});

it('refutes a claim only by a comparison that survives the correction', () => {
  // At 0.975 scipy's interval reaches 0.235.
  const leads = [-1, -2.5, -2, -4];
  expect(judge([leads]).verdict).toBe('did not hold');
  expect(judge([leads, [5, 5.1, 5.2]])).toMatchObject({
    verdict: 'inconclusive',
    evidence: "Comparisons: 1 for, 1 against (none after Bonferroni's correction). The margin is ±0.",
  });
});

it('does not test a claim that the protocol cannot', () => {
  expect(judge([[5, 5.1, 5.2]], { untested: 'It is frozen.', own: true })).toEqual({
    statement: '',
    own: true,
    verdict: 'not tested',
    evidence: 'It is frozen.',
  });
});

it('leaves out a comparison whose cells have different seeds, since its effect would not be their difference', () => {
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
  expect(judgeClaim(claim, ([row]) => values[row])).toMatchObject({ verdict: 'not tested' });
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
