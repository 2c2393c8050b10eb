import { betaQuantile } from '@uq/tensor-utils';
import { summarize } from '@uq/tensor-utils/metrics';
import type { CellAddress, ClaimDeclaration } from './declaration.ts';
import type { Claim, Effect } from './table.ts';

const SIGNIFICANCE = 0.05;

/** A cell's value under each seed that has one. */
export type ValuesAt = (address: CellAddress) => ReadonlyMap<number, number>;

function nameOf({ higher, lower, effect }: ClaimDeclaration['comparisons'][number]): string {
  if (effect) return effect;
  return higher[1] === lower[1]
    ? `${higher[0]} − ${lower[0]}, ${higher[1]}`
    : `${higher[1]} − ${lower[1]}, ${higher[0]}`;
}

/** The mean of the differences, with an interval that misses the true mean with the chance `level`. */
function effectOf(name: string, differences: number[], level: number): Effect {
  const { mean, std, count: pairs } = summarize(differences);
  if (pairs < 2) return { name, mean, pairs };
  // P(|T| > t) is the beta distribution's I(ν / (ν + t²); ν / 2, ½).
  const critical = Math.sqrt((pairs - 1) * (1 / betaQuantile(level, (pairs - 1) / 2, 0.5) - 1));
  const reach = (critical * std) / Math.sqrt(pairs);
  return { name, mean, interval: [mean - reach, mean + reach], pairs };
}

function sideOf({ interval }: Effect, margin: number): 'for' | 'against' | 'within' | 'open' {
  if (!interval) return 'open';
  const [low, high] = interval;
  if (-margin < low && high < margin) return 'within';
  if (low > 0) return 'for';
  return high < 0 ? 'against' : 'open';
}

/** Gives a claim its {@link Claim.verdict}. Runs are paired by their seed, which decides their split and their noise. */
export function judgeClaim(
  { statement, comparisons, margin = 0 }: ClaimDeclaration,
  valuesAt: ValuesAt,
): Claim {
  const differences = new Map<string, number[]>();
  for (const comparison of comparisons) {
    const lower = valuesAt(comparison.lower);
    const paired = [...valuesAt(comparison.higher)].flatMap(([seed, value]) =>
      lower.has(seed) ? value - (lower.get(seed) as number) : [],
    );
    differences.set(nameOf(comparison), [...(differences.get(nameOf(comparison)) ?? []), ...paired]);
  }
  const measured = [...differences].filter(([, values]) => values.length > 0);
  if (measured.length === 0)
    return { statement, verdict: 'not tested', evidence: 'No comparison was measured.' };

  const effects = measured.map(([name, values]) => effectOf(name, values, SIGNIFICANCE / measured.length));
  const sides = effects.map((effect) => sideOf(effect, margin));
  const count = (side: (typeof sides)[number]): number => sides.filter((one) => one === side).length;
  const agreeing = effects.filter(({ mean }) => mean > 0).length;
  const spread = effects.some(({ interval }) => interval)
    ? `by their intervals, ${count('for')} for it, ${count('against')} against and ${count('within')} within ±${margin}`
    : 'single runs, so the spread is unknown';
  const decided = count('within') > 0 ? 'no difference' : 'held';
  const otherwise = count('open') > 0 ? 'inconclusive' : decided;
  return {
    statement,
    verdict: count('against') > 0 ? 'did not hold' : otherwise,
    evidence: `${agreeing} of ${effects.length} measured comparisons go its way; ${spread}.`,
    effects,
    comparisons: {
      agreeing,
      against: effects.length - agreeing,
      unmeasured: differences.size - effects.length,
    },
  };
}
