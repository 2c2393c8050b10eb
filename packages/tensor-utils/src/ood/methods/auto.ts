import { UqError } from '../../core/checks/errors.ts';
import { checkKeys } from '../../core/checks/options.ts';
import { readVector } from '../../core/input/vector.ts';
import { createRandom } from '../../core/sampling/random.ts';
import { Fitted, type Method } from '../base/method.ts';
import { checkSameRows, fittingFeatures } from '../base/read-outputs.ts';
import type { DetectorData } from '../base/types.ts';
import { knn } from './knn.ts';
import { logitMethod } from './logit-method.ts';
import { maxLogitScore } from './logit-scores.ts';
import { mahalanobis } from './mahalanobis.ts';

/** The scores that can be joined. What they fit has no name in common, so one {@link Fitted} holds it all. */
const PARTS = { mahalanobis, knn, maxLogit: logitMethod(maxLogitScore, []) } satisfies Record<string, Method>;
type Part = keyof typeof PARTS;

const LEAST_ROWS = 5;
/** One row in this many is set aside, up to a limit, to see how far familiar rows lie. */
const SET_ASIDE = 5;
const MAX_SET_ASIDE = 1000;

function chooseParts(data: DetectorData): Part[] {
  const parts: Part[] = [];
  if (data?.features) parts.push(data.labels ? 'mahalanobis' : 'knn');
  if (data?.logits || data?.probabilities) parts.push('maxLogit');
  if (parts.length > 0) return parts;
  throw new UqError(
    'INVALID_INPUT',
    'This method needs features or logits. Give both: { features, labels, logits }.',
  );
}

/** A fitted row is nearer than any new one, so these distances are of rows that a second fit has not seen. */
function setAsideDistances(method: Method, data: DetectorData): number[] {
  const { rows, row } = fittingFeatures(data);
  const labels = data.labels && readVector(data.labels, 'labels');
  const order = Array.from(createRandom(0).permutation(rows));
  const aside = order.splice(0, Math.min(MAX_SET_ASIDE, Math.floor(rows / SET_ASIDE)));
  if (aside.length < LEAST_ROWS) return method.scorer(method.fit(data, {}))(data);
  const rest = { features: order.map(row), labels: labels && order.map((i) => labels[i]) };
  return method.scorer(method.fit(rest, {}))({ features: aside.map(row) });
}

/** The lowest familiar score, and the gap between the first and last deciles, which a few odd rows do not move. */
function measureScores(scores: number[], name: string): [lowest: number, spread: number] {
  if (scores.length < LEAST_ROWS) {
    throw new UqError('TOO_FEW_ROWS', `${name} has ${scores.length} rows. Give at least ${LEAST_ROWS}.`);
  }
  const sorted = Float64Array.from(scores).sort();
  const gap = (skipped: number): number => sorted[sorted.length - 1 - skipped] - sorted[skipped];
  return [sorted[0], gap(Math.floor(sorted.length / 10)) || gap(0) || 1];
}

/**
 * A distance, which catches far input, plus minus the largest logit, which catches near input. Each is in units of its
 * spread over familiar rows. Each stops at its lowest value among them, so the huge logits of a far row cannot excuse it.
 */
export const auto: Method = {
  optionKeys: [],
  fit(data) {
    const parts = chooseParts(data);
    const { heldOut } = data;
    if (heldOut) checkKeys('heldOut', heldOut, ['features', 'logits', 'probabilities']);
    const joined = new Fitted({});
    for (const part of parts) {
      const method: Method = PARTS[part];
      const fitted = method.fit(data, {});
      const scores =
        heldOut || part === 'maxLogit'
          ? method.scorer(fitted)(heldOut ?? data)
          : setAsideDistances(method, data);
      const [lowest, spread] = measureScores(scores, heldOut ? 'heldOut' : 'data');
      Object.assign(joined.numbers, fitted.numbers, { [`${part}Floor`]: lowest, [`${part}Spread`]: spread });
      Object.assign(joined.tables, fitted.tables);
    }
    return joined;
  },
  scorer(fitted) {
    const parts = (Object.keys(PARTS) as Part[])
      .filter((part) => `${part}Floor` in fitted.numbers || `${part}Spread` in fitted.numbers)
      .map((part) => ({
        score: PARTS[part].scorer(fitted),
        lowest: fitted.number(`${part}Floor`),
        spread: fitted.number(`${part}Spread`, { above: 0 }),
      }));
    if (parts.length === 0) throw new UqError('INVALID_FILE', 'It has no score to join.');
    return (outputs) =>
      parts
        .map(({ score, lowest, spread }) =>
          score(outputs).map((value) => Math.max(0, value - lowest) / spread),
        )
        .reduce((distances, logits) => {
          checkSameRows(logits.length, distances.length);
          return distances.map((value, row) => value + logits[row]);
        });
  },
};
