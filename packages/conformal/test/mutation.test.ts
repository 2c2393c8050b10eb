import * as conformal from '@uq/conformal';
import { createRandom } from '@uq/tensor-utils';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import version1 from './fixtures/stored-v1.json';
import version2 from './fixtures/stored-v2.json';
import { simulate, throughJson } from './support.ts';

const exported = { ...conformal };
const STRAYS = [
  undefined,
  null,
  true,
  '',
  'Infinity',
  '-Infinity',
  'custom',
  -1,
  0,
  0.5,
  1,
  2,
  1e-320,
  1e-17,
  1e9,
  2 ** 53,
  1e308,
  [],
  [[]],
  {},
];

/** A copy in which one value, at any depth, is replaced, dropped or doubled. */
function mutate(value, random) {
  if (typeof value !== 'object' || value === null || random.uniform() < 0.05)
    return STRAYS[random.integer(STRAYS.length)];
  const keys = Object.keys(value);
  const key = keys[random.integer(keys.length || 1)];
  if (!Array.isArray(value)) return { ...value, [key]: mutate(value[key], random) };
  const replacements = [[], [value[key], value[key]], [mutate(value[key], random)]];
  return value.toSpliced(Number(key), 1, ...replacements[Math.min(random.integer(6), 2)]);
}

/** Whether the work was refused. Any other error, and any NaN in its result, fails the test. */
function isRefused(work: () => unknown): boolean {
  try {
    JSON.stringify(work(), (_, value) => (Number.isNaN(value) ? expect.unreachable('NaN') : value));
    return false;
  } catch (error) {
    if (error instanceof conformal.UqError) return true;
    throw error;
  }
}

describe.each([version1, version2])('stored things (%#)', ({ things, rows }) => {
  it.each(Object.entries(things))(
    'each mutant of the %s gives a result or a UqError',
    (_, { load, stored, context }) => {
      const random = createRandom(1);
      const refused = Array.from({ length: 250 }, () => {
        const mutant = mutate(stored, random);
        return isRefused(() => {
          const loaded = exported[load](mutant);
          const use = loaded.predict ?? loaded.update;
          return [
            use([], context && {}),
            use(
              rows.slice(0, 3),
              context &&
                Object.fromEntries(Object.entries(context).map(([key, list]) => [key, list.slice(0, 3)])),
            ),
            loaded.pValues && !context && loaded.pValues(rows.slice(0, 1)),
            loaded,
          ];
        });
      });
      expect(new Set(refused)).toEqual(new Set([true, false]));
    },
  );
});

it('each mutant of rows that name their classes gives a result or a UqError', () => {
  const labels = [...'ababababab'];
  const random = createRandom(2);
  const refused = [
    [
      { label: 'a', score: 0.7 },
      { label: 'b', score: 0.3 },
    ],
    { labels: ['a', 'b'], scores: [0.7, 0.3] },
    {
      top_logprobs: [
        { token: 'a', logprob: -0.1 },
        { token: 'b', logprob: -3 },
      ],
    },
    { top_logprobs: { a: -0.1, b: -3 } },
  ].flatMap((row) =>
    Array.from({ length: 200 }, () => {
      const data = mutate({ probabilities: labels.map(() => row), labels }, random);
      return isRefused(() => conformal.calibrate(data));
    }),
  );
  expect(new Set(refused)).toEqual(new Set([true, false]));
});

describe('a small file takes little memory', () => {
  const stored = throughJson(conformal.calibrate(simulate(20, 3, 1), { method: 'lac' }));

  it('if it claims very many classes', () => {
    expect(() => conformal.loadPredictor({ ...stored, columns: 1e9 })).toThrow(
      uqError('INVALID_FILE', /at most 16777216/),
    );
  });

  it('if it has many groups and many classes', () => {
    const groups = Array.from({ length: 30_000 }, (_, g) => String(g));
    const tables = groups.map((_, g) => (g === 0 ? stored.tables[0] : [{ scores: [] }]));
    const before = process.memoryUsage().arrayBuffers;
    // A threshold for each pair would take 7 GB.
    const loaded = conformal.loadPredictor({
      ...stored,
      columns: 30_000,
      classes: groups,
      strata: groups.map(() => 0),
      groups,
      tables,
    });
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(1e7);
    expect(loaded.strata).toHaveLength(30_000);
  });
});
