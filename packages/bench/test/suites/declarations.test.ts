import { describe, expect, it } from 'vitest';
import { rateTrials } from '../../scripts/rate-trials/index.ts';
import { bestAndNeighbours } from '../../scripts/rate-trials/widen.ts';
import { bytesNeeded, microBatchSize } from '../../src/runs/load.ts';
import { planJobs, withNeeds } from '../../src/runs/plan.ts';
import { PROFILES } from '../../src/runs/profile.ts';
import { canonicalJson } from '../../src/runs/run.ts';
import { SUITES } from '../../src/suites/index.ts';
import { jobsOf } from '../../src/tables/declaration.ts';
import { judgeClaim } from '../../src/tables/judge-claim.ts';
import { jobsIn, selectTables } from '../../src/tables/select-tables.ts';

const TRIALS = rateTrials();

const quotedValues = (tables) =>
  tables
    .filter(({ decisive }) => !decisive)
    .map(({ id, cells }) => [id, cells.flatMap(({ paper }) => paper ?? []).sort()]);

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

  it('plans enough runs in paper, given three seeds, for each claim to hold and to fail', () => {
    for (const { id, cells, claims = [] } of suite.tables({ profile: 'paper', seeds: [0, 1, 2] })) {
      const measures = new Map(cells.map(({ row, column, measure }) => [[row, column].join(), measure]));
      const sourceOf = (address) => {
        const { jobs = [], metric } = measures.get(address.join());
        return {
          seeds: jobs.map(({ run }) => run.seed),
          name: jobs.length > 0 ? canonicalJson([jobs[0].run, metric]) : '',
        };
      };
      for (const claim of claims) {
        // Each measurement stands a level above all that it should exceed. Cells that read the same runs share theirs.
        const pairs = claim.comparisons.map(({ higher, lower }) => [
          sourceOf(higher).name,
          sourceOf(lower).name,
        ]);
        const levels = new Map();
        for (const _ of pairs.slice(0, 9)) {
          for (const [a, b] of pairs) levels.set(a, Math.max(levels.get(a) ?? 0, (levels.get(b) ?? 0) + 1));
        }
        const verdicts = [100, -100].map((gap) => {
          const valuesAt = (address) => {
            const { seeds, name } = sourceOf(address);
            return new Map(seeds.map((seed, run) => [seed, (gap + run) * (levels.get(name) ?? 0)]));
          };
          return judgeClaim({ margin: suite.margin, ...claim }, valuesAt).verdict;
        });
        expect(verdicts, `${id}: ${claim.statement}`).toEqual(['held', 'did not hold']);
      }
    }
  });

  it("names each table's kind of protocol, and cites the paper", () => {
    const kinds = (profile) => new Set(suite.tables({ profile }).map(({ protocol }) => protocol));
    expect([...kinds('paper'), ...kinds('quick')]).toEqual(['paper', 'smaller network']);
    expect(kinds('cpu')).not.toContain(undefined);
    expect(suite.source.url).toMatch(/^https:\/\/arxiv.org\/abs\//);
  });

  it('tests no claim of the paper in a decisive table that stands over no other', () => {
    const tables = suite.tables({ profile: 'cpu' });
    const [decisive, others] = [true, undefined].map((kind) =>
      tables.flatMap(({ decisive, claims = [] }) =>
        decisive === kind ? claims.filter(({ own }) => !own).map(({ statement }) => statement) : [],
      ),
    );
    expect(others).toEqual(expect.arrayContaining(decisive));
  });

  it('draws its findings from claims that it makes', () => {
    const tables = suite.tables({ profile: 'cpu' });
    for (const [id, statement] of suite.findings.claims) {
      const { claims } = tables.find((table) => table.id === id);
      expect(claims.map((claim) => claim.statement)).toContainEqual(expect.stringMatching(statement));
    }
  });

  it('tries three rates for each method, under a seed of no table, and with no OOD set', () => {
    const seeds = new Set(
      suite.tables({ profile: 'cpu' }).flatMap((table) => jobsOf(table).map(({ run }) => run.seed)),
    );
    const entries = Object.entries(TRIALS)
      .filter(([name]) => name.startsWith(`${suite.id},`))
      .map(([, { grid, jobsAt }]) => grid.flatMap(jobsAt));
    expect(entries.length > 0).toBe(suite.id !== 'ecp');
    for (const trials of entries) {
      expect(new Set(trials.map(({ run }) => run.settings.training.learningRate)).size).toBe(3);
      expect(
        trials.filter(({ run }) => seeds.has(run.seed) || Object.keys(run.settings.data?.ood ?? {})[0]),
      ).toEqual([]);
    }
  });

  it('needs no data folder in quick', async () => {
    const plan = await planJobs(suite.tables({ profile: 'quick' }).flatMap(jobsOf), undefined);
    expect(plan.size).toBeGreaterThan(0);
    expect([...plan.values()].filter((planned) => 'missing' in planned)).toEqual([]);
  });
});

it.each([
  [{ 0.003: 80, 0.001: 70, 0.01: 90 }, [0.01, 0.003, 0.03]],
  [{ 0.003: 80, 0.001: 90, 0.01: 70, 0.0003: 95 }, [0.0003, 0.0001, 0.001]],
  [{ 0.003: 80, 0.001: 80, 0.01: 80 }, [0.003, 0.001, 0.01]],
])('widens the search of the rates %j to %j', (tried, wanted) => {
  const accuracies = new Map(Object.entries(tried).map(([rate, accuracy]) => [Number(rate), accuracy]));
  expect(bestAndNeighbours(accuracies)).toEqual(wanted);
});

it("puts the runs of every paper's headline tables first", () => {
  const idsOf = (tables) =>
    new Set(jobsIn(selectTables(SUITES, { profile: 'quick', tables })).map(({ run }) => canonicalJson(run)));
  const first = [...idsOf(SUITES.flatMap(({ headlines }) => headlines))];
  expect([...idsOf(undefined)].slice(0, first.length)).toEqual(first);
});

it('states a load for each long run of paper, and fits it to 24 GB', () => {
  const jobs = jobsIn(selectTables(SUITES, { profile: 'paper', seeds: [0] })).flatMap(withNeeds);
  expect(jobs.filter(({ run, experiment }) => !(experiment.seconds(run) > 0))).toEqual([]);
  const long = jobs.filter(({ run, experiment }) => experiment.trains && experiment.seconds(run) > 120);
  const loads = long.map(({ run, experiment }) => experiment.loads(run));
  const trainings = ({ run }) =>
    run.settings.flow ? 2 : ({ 'g-openmax': 3, c2ae: 2, gdosr: 2 }[run.method] ?? 1);
  expect(loads.map(({ length }) => length)).toEqual(long.map(trainings));
  const needed = loads.flat().map((load) => bytesNeeded(load, microBatchSize(load, 24e9)));
  expect(Math.max(...needed)).toBeLessThan(24e9);
});
