import { logAddExp, logSumExp } from '@uq/tensor-utils';
import type { Row } from '../engine/row.ts';
import { checkReturned } from './custom.ts';
import type { Score } from './scorer.ts';
import type { Evidence, ScoreSettings } from './settings.ts';

/** Keeps the logarithm of a utility or of evidence finite, so that no difference of two costs is NaN. */
const LOG_LIMIT = 1e300;

/**
 * ln of the evidential classification cost (ECP, Eq. 10) with epsilon in its denominator:
 * −ln p_k / (φ_k · p_k² · (1 − r_k / K) + ε). The factor u · π_k is left to the caller.
 *
 * @param surprisal - −ln p_k (Eq. 6).
 * @param logUtility - ln φ_k.
 * @param rankShare - r_k / K (Eq. 9).
 */
function logCost(surprisal: number, logUtility: number, rankShare: number, logEpsilon: number): number {
  const logExpected = Math.max(logUtility - 2 * surprisal, -LOG_LIMIT) + Math.log1p(-rankShare);
  return Math.log(surprisal) - logAddExp(logExpected, logEpsilon);
}

/**
 * ln of Eq. 11. Every row's costliest class has the same score, so where more than alpha of the true classes are the
 * costliest, as with two classes and a weak model, the printed score makes every set full. Unless epsilon is 0, a
 * trace of 1 − softmax breaks that tie. It changes no set at a lower threshold. A very sure model's unlikely classes
 * join the tie, since epsilon is then all of their cost's denominator but for rounding.
 *
 * @param score - ln of the cost of class `k` over the row's largest.
 */
function logScore(row: Row, k: number, score: number, epsilon: number): number {
  return epsilon === 0 ? score : row.breakTie(k, score);
}

/** From this epsilon up, what underflows beside it does not matter, and the cost needs half the logarithms. */
const SAFE_EPSILON = 1e-100;

/** The value and position of the least likely class that is not masked. */
function lastUnmasked(row: Row): [value: number, position: number] {
  if (row.bottom > -Infinity) return [row.bottom, row.values.length - 1];
  let lowest = Infinity;
  let unmasked = 0;
  for (let k = 0; k < row.values.length; k++) {
    if (row.values[k] === -Infinity) continue;
    lowest = Math.min(lowest, row.values[k]);
    unmasked++;
  }
  return [lowest, unmasked - 1];
}

/**
 * ln of the ECP score (Eq. 11) with the paper's parts: ReLU evidence, equal base rates and the softmax as utility.
 * The cost then rises with the rank, so the last class has the largest, and u · π_k cancels.
 */
export function ecp(classCount: number, { temperature, epsilon }: ScoreSettings): Score {
  const logEpsilon = Math.log(epsilon);
  let strength = 0;
  let logTotal = 0;
  let logLargest = 0;

  /** Eqs. 1, 2 and 6. */
  function surprisal(logit: number): number {
    const concentration = Math.max(logit, 0) + 1;
    return Math.log1p(Math.max(strength - concentration, classCount - 1) / concentration);
  }

  function cost(row: Row, logit: number, position: number): number {
    const logUtility = (logit - row.top) / temperature - logTotal;
    if (epsilon < SAFE_EPSILON)
      return logCost(surprisal(logit), logUtility, position / classCount, logEpsilon);
    const p = (Math.max(logit, 0) + 1) / strength;
    return Math.log(
      surprisal(logit) / (Math.exp(logUtility) * p * p * (1 - position / classCount) + epsilon),
    );
  }

  return {
    least: -LOG_LIMIT,
    begin(row) {
      strength = Math.min(classCount + row.kernel.positiveSum(), Number.MAX_VALUE);
      logTotal = Math.log(row.total);
      const [logit, position] = lastUnmasked(row);
      logLargest = cost(row, logit, position);
    },
    // No class has a larger p than the first, so the threshold bounds the denominator, and with it φ, from below.
    list(row, threshold) {
      const least = surprisal(row.top);
      const slack = 1e-6 + 1e-12 * (Math.abs(threshold) + Math.abs(logLargest));
      const logDenominator = Math.log(least) - threshold - logLargest - slack;
      if (!(logDenominator > logEpsilon)) return row.rank(-Infinity);
      const logUtility = logDenominator + Math.log1p(-Math.exp(logEpsilon - logDenominator)) + 2 * least;
      return row.rank(row.top + temperature * (logUtility + logTotal));
    },
    at: (row, k, position) => logScore(row, k, cost(row, row.values[k], position) - logLargest, epsilon),
  };
}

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
export function generalEcp(classCount: number, settings: ScoreSettings): Score {
  const logEvidence = LOG_EVIDENCE[settings.evidence];
  const logEpsilon = Math.log(settings.epsilon);
  const logPriors = Float64Array.from({ length: classCount }, (_, k) =>
    settings.baseRates ? Math.log(classCount * settings.baseRates[k]) : 0,
  );
  const logAlpha = new Float64Array(classCount);
  const logCosts = new Float64Array(classCount);
  let logLargest = 0;

  function begin(row: Row): void {
    const logUtility = logUtilities(row, settings);
    for (let k = 0; k < classCount; k++) logAlpha[k] = logAddExp(logEvidence(row.values[k]), logPriors[k]);
    row.rank(-Infinity);
    // The sort is stable, so equal p stay in the order of their logits.
    const order = Array.from(row.order).sort((a, b) => logAlpha[b] - logAlpha[a]);
    // The first class's surprisal comes from the others' strength, so it stays above 0 where p rounds to 1.
    const first = logAlpha[order[0]];
    logAlpha[order[0]] = -Infinity;
    const leastSurprisal = Math.max(logAddExp(0, logSumExp(logAlpha) - first), Number.MIN_VALUE);
    logLargest = -Infinity;
    order.forEach((k, rank) => {
      const surprisal = leastSurprisal + (rank === 0 ? 0 : first - logAlpha[k]);
      logCosts[k] = logPriors[k] + logCost(surprisal, logUtility(k), rank / classCount, logEpsilon);
      if (row.values[k] > -Infinity) logLargest = Math.max(logLargest, logCosts[k]);
    });
  }

  return {
    ignoresPosition: true,
    begin,
    at: (row, k) =>
      row.hasOneClass ? -LOG_LIMIT : logScore(row, k, logCosts[k] - logLargest, settings.epsilon),
  };
}
