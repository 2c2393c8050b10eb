import { logAddExp, logSumExp } from '@uq/tensor-utils';
import type { Row } from '../engine/row.ts';
import { checkReturned } from './custom.ts';
import { LOG_LIMIT, logCost, logScore } from './ecp.ts';
import { denseScorer, type Scorer } from './scorer.ts';
import type { Evidence, ScoreSettings } from './settings.ts';

/** ln e_k for each activation (ECP, Definition 1). */
const LOG_EVIDENCE: Record<Evidence, (logit: number) => number> = {
  relu: (logit) => Math.log(Math.max(logit, 0)),
  softplus: (logit) => Math.log(logAddExp(logit, 0)),
  exp: (logit) => Math.min(logit, LOG_LIMIT),
};

function logUtilities(row: Row, { utility, temperature }: ScoreSettings): (k: number) => number {
  if (utility === 'uniform') return () => -Math.log(row.values.length);
  if (typeof utility === 'function') {
    const utilities = checkReturned('utility', utility(Float64Array.from(row.values)), row);
    return (k) => Math.log(utilities[k]);
  }
  const logTotal = Math.log(row.total);
  return (k) => (row.values[k] - row.top) / temperature - logTotal;
}

/** ln of the ECP score (Eq. 11) for any evidence, base rates and utility. It needs the rank of every class. */
export function generalEcp(classCount: number, settings: ScoreSettings): Scorer {
  const logEvidence = LOG_EVIDENCE[settings.evidence];
  const logEpsilon = Math.log(settings.epsilon);
  const logPriors = Float64Array.from({ length: classCount }, (_, k) =>
    settings.baseRates ? Math.log(classCount * settings.baseRates[k]) : 0,
  );
  const logAlpha = new Float64Array(classCount);

  return denseScorer(classCount, (row, scores) => {
    const logUtility = logUtilities(row, settings);
    for (let k = 0; k < classCount; k++) logAlpha[k] = logAddExp(logEvidence(row.values[k]), logPriors[k]);
    row.rank(-Infinity);
    // The sort is stable, so equal p stay in the order of their logits.
    const order = Array.from(row.order).sort((a, b) => logAlpha[b] - logAlpha[a]);
    // The first class's surprisal comes from the others' strength, so it stays above 0 where p rounds to 1.
    const first = logAlpha[order[0]];
    logAlpha[order[0]] = -Infinity;
    const leastSurprisal = Math.max(logAddExp(0, logSumExp(logAlpha) - first), Number.MIN_VALUE);
    let logLargest = -Infinity;
    order.forEach((k, rank) => {
      const surprisal = leastSurprisal + (rank === 0 ? 0 : first - logAlpha[k]);
      scores[k] = logPriors[k] + logCost(surprisal, logUtility(k), rank / classCount, logEpsilon);
      if (row.values[k] > -Infinity) logLargest = Math.max(logLargest, scores[k]);
    });
    for (let k = 0; k < classCount; k++) {
      scores[k] = row.hasOneClass ? -LOG_LIMIT : logScore(row, k, scores[k] - logLargest, settings.epsilon);
    }
  });
}
