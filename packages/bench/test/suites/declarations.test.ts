import { describe, expect, it } from 'vitest';
import { planJobs } from '../../src/runs/plan.ts';
import { PROFILES } from '../../src/runs/profile.ts';
import { SUITES } from '../../src/suites/index.ts';
import { jobsOf } from '../../src/tables/declaration.ts';

const quotedValues = (tables) =>
  tables.map(({ id, cells }) => [id, cells.flatMap(({ paper }) => paper ?? []).sort()]);

describe.each(SUITES)('the $id suite', (suite) => {
  it.each(Object.keys(PROFILES))(
    'declares each cell once, and claims only on its cells, in %s',
    (profile) => {
      for (const { id, cells, claims = [] } of suite.tables({ profile })) {
        const addresses = new Set(cells.map(({ row, column }) => JSON.stringify([row, column])));
        expect(addresses.size, id).toBe(cells.length);
        const compared = claims.flatMap(({ comparisons }) =>
          comparisons.flatMap(({ higher, lower }) => [higher, lower]),
        );
        expect(
          compared.filter((address) => !addresses.has(JSON.stringify(address))),
          id,
        ).toEqual([]);
      }
    },
  );

  it('quotes the same values in every profile', () => {
    const [first, ...others] = Object.keys(PROFILES).map((profile) =>
      quotedValues(suite.tables({ profile })),
    );
    for (const other of others) expect(other).toEqual(first);
  });

  it('needs no data folder in quick', async () => {
    const plan = await planJobs(suite.tables({ profile: 'quick' }).flatMap(jobsOf), undefined);
    expect(plan.size).toBeGreaterThan(0);
    expect([...plan.values()].filter((planned) => 'missing' in planned)).toEqual([]);
  });
});
