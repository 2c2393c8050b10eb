import { betaQuantile } from '@uq/tensor-utils';
import { summarize } from '@uq/tensor-utils/metrics';
import type { CellAddress, ClaimDeclaration } from './declaration.ts';
import type { Claim, Effect } from './table.ts';

const SIGNIFICANCE = 0.05;

/** The value of each of a cell's runs, under a key that the run's partner in another cell shares. */
export type ValuesAt = (address: CellAddress) => ReadonlyMap<string | number, number>;

function nameOf({ higher, lower }: ClaimDeclaration['comparisons'][number]): string {
  return higher[1] === lower[1]
    ? `${higher[0]} − ${lower[0]}, ${higher[1]}`
    : `${higher[1]} − ${lower[1]}, ${higher[0]}`;
}

/** The mean of the differences, with an interval that misses the true mean with the chance `level`. */
function effectOf(name: string, differences: number[], level: number, margin: number): Effect {
  const { mean, std, count: pairs } = summarize(differences);
  if (pairs < 2) return { name, mean, pairs, side: 'undecided' };
  // P(|T| > t) is the beta distribution's I(ν / (ν + t²); ν / 2, ½).
  const critical = Math.sqrt((pairs - 1) * (1 / betaQuantile(level, (pairs - 1) / 2, 0.5) - 1));
  const reach = (critical * std) / Math.sqrt(pairs);
  const direction = Math.abs(mean) <= reach ? 'undecided' : mean > 0 ? 'for' : 'against';
  const side = Math.abs(mean) + reach < margin ? 'within the margin' : direction;
  return { name, mean, interval: [mean - reach, mean + reach], pairs, side };
}

/** How many effects lie on each side, such as "23 for, 1 undecided". */
export function countSides(effects: readonly Effect[], verdict: Claim['verdict']): string {
  return ['for', 'against', 'within the margin', 'undecided']
    .map((word) => `${effects.filter(({ side }) => side === word).length} ${word}`)
    .filter((text) => !text.startsWith('0'))
    .join(', ')
    .replace('against', verdict === 'inconclusive' ? "against (none after Bonferroni's correction)" : '$&');
}

/** Gives a claim its {@link Claim.verdict}. Two cells are compared only if every run has a partner, so an effect is the difference of their means. */
export function judgeClaim(claim: ClaimDeclaration, valuesAt: ValuesAt): Claim {
  const { statement, own, comparisons, untested, margin = 0 } = claim;
  const measured = comparisons.flatMap((comparison) => {
    const [higher, lower] = [valuesAt(comparison.higher), valuesAt(comparison.lower)];
    if (higher.size === 0 || `${[...higher.keys()]}` !== `${[...lower.keys()]}`) return [];
    const differences = [...higher].map(([run, value]) => value - (lower.get(run) as number));
    return { name: nameOf(comparison), differences };
  });
  if (untested || measured.length === 0)
    return { statement, own, verdict: 'not tested', evidence: untested ?? 'No comparison was measured.' };

  const effectsAt = (level: number) =>
    measured.map(({ name, differences }) => effectOf(name, differences, level, margin));
  // To hold, a claim must pass every test, so chance cannot help it. One failure refutes it, so that needs the correction.
  const [effects, corrected] = [effectsAt(SIGNIFICANCE), effectsAt(SIGNIFICANCE / measured.length)];
  const isRefuted = effects.some(({ side }, i) => side === 'against' && corrected[i].side === 'against');
  const sides = new Set(effects.map(({ side }) => side));
  const decided = sides.has('within the margin') ? 'no difference' : 'held';
  const otherwise = sides.has('undecided') || sides.has('against') ? 'inconclusive' : decided;
  const verdict = isRefuted ? 'did not hold' : otherwise;
  const agreeing = effects.filter(({ mean }) => mean > 0).length;
  const unmeasured = comparisons.length - effects.length;
  return {
    statement,
    own,
    verdict,
    evidence: `Comparisons: ${countSides(effects, verdict)}${unmeasured > 0 ? `, ${unmeasured} left out` : ''}. The margin is ±${margin}.`,
    effects,
    comparisons: { agreeing, against: effects.length - agreeing, unmeasured },
  };
}
