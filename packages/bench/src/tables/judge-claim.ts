import { summarize, tTest } from '@uq/tensor-utils/metrics';
import type { CellAddress, ClaimDeclaration } from './declaration.ts';
import type { Claim } from './table.ts';

const SIGNIFICANCE = 0.05;

/**
 * Gives a claim its {@link Claim.verdict}.
 *
 * @param valuesAt - A cell's value in each of its runs.
 */
export function judgeClaim(
  { statement, comparisons }: ClaimDeclaration,
  valuesAt: (address: CellAddress) => readonly number[],
): Claim {
  const measured = comparisons.flatMap(({ higher, lower }) => {
    const [a, b] = [valuesAt(higher), valuesAt(lower)];
    if (a.length === 0 || b.length === 0) return [];
    const repeated = a.length > 1 && b.length > 1;
    return [
      {
        agrees: summarize(a).mean > summarize(b).mean,
        repeated,
        clear: repeated && tTest(a, b).pValue < SIGNIFICANCE,
      },
    ];
  });
  if (measured.length === 0)
    return { statement, verdict: 'not tested', evidence: 'No comparison was measured.' };

  const agreeing = measured.filter(({ agrees }) => agrees);
  const clearlyFor = agreeing.filter(({ clear }) => clear).length;
  const clearlyAgainst = measured.filter(({ agrees, clear }) => clear && !agrees).length;
  const spread = measured.some(({ repeated }) => repeated)
    ? `beyond the spread between runs, ${clearlyFor} for it and ${clearlyAgainst} against`
    : 'single runs, so the spread is unknown';
  const evidence = `${agreeing.length} of ${measured.length} measured comparisons go its way; ${spread}.`;
  const counts = {
    agreeing: agreeing.length,
    against: measured.length - agreeing.length,
    unmeasured: comparisons.length - measured.length,
  };
  const otherwise = clearlyFor === measured.length ? 'held' : 'inconclusive';
  return {
    statement,
    verdict: clearlyAgainst > 0 ? 'did not hold' : otherwise,
    evidence,
    comparisons: counts,
  };
}
