// A row belongs to no class if it is far from the rows whose labels are plainly right. Its nearest rows of all would not
// show that, since blank or noisy rows are much like each other.
import { groupRows, type Random, unitVector } from '@uq/tensor-utils';
import { mean } from '../rows/points.ts';
import type { JudgedFeatures } from './from-features.ts';
import { nearestRows } from './neighbours.ts';

/**
 * `trusted` has the shares of each class, by self-confidence, from which distances are measured in turn. Each turn leaves
 * out the outliers of the last, since common junk would vouch for itself. The quantile `unit` of the trusted rows'
 * distances is an unfamiliarity of 1. Above `limit`, a row is an outlier if nothing speaks for its label.
 * Plain columns have long tails, and whole regions where no label is sure, so only extreme rows are outliers there.
 */
const RULES = {
  embeddings: { trusted: [0.2, 0.7], unit: 0.95, limit: 1.3 },
  columns: { trusted: [1], unit: 0.8, limit: 14 },
};
/** Rows of this width or more are taken for embeddings, which are compared by their directions. */
const EMBEDDING_WIDTH = 128;
/** A distance is divided by this power of the neighbours' own, since rows lie closer together in some regions. */
const LOCAL = 0.3;
/** The limit is higher by this for a row whose label is sure. */
const SURE_LABEL = 3;
/** Copies that were given this many different labels are outliers from this share of the limit on. */
const DISPUTED = { labels: 3, share: 0.4 };
/** Fewer rows than this do not show what is usual. */
const LEAST_ROWS = 30;

/** Each row's distance from its nearest trusted rows: 0 at the median of those rows, and 1 at their quantile `unit`. */
function unfamiliarityOf(neighbours: number[][], plain: number[], trusted: number[], unit: number): number[] {
  const distances = neighbours.map(
    (nearest, row) => plain[row] / (mean(nearest.map((other) => plain[other])) || 1) ** LOCAL,
  );
  const usual = Float64Array.from(trusted, (row) => distances[row]).sort();
  const [median, high] = [0.5, unit].map((level) => usual[Math.floor(level * usual.length)]);
  const isMeasured = plain.length >= LEAST_ROWS && high > median;
  return distances.map((distance) => (isMeasured && (distance - median) / (high - median)) || 0);
}

/** Each row's unfamiliarity, and whether it is an outlier. No row is measured against its copies or its group. */
export async function findOutliers(
  { inputs, points: standard, labels, groups, originals }: JudgedFeatures,
  selfConfidence: number[],
  random: Random,
  pause: () => Promise<void>,
): Promise<{ unfamiliarity: number[]; isOutlier: boolean[] }> {
  // Rows that were folded to a smaller width have no direction of their own.
  const isEmbedding = inputs[0].length >= EMBEDDING_WIDTH && inputs[0].length === standard[0].length;
  const rule = isEmbedding ? RULES.embeddings : RULES.columns;
  const points = isEmbedding ? inputs.map((row) => new Float32Array(unitVector(row))) : standard;
  const limits = selfConfidence.map((probability) => rule.limit + SURE_LABEL * probability ** 2);
  for (const copies of groupRows(labels.length, originals)) {
    const isDisputed = new Set(copies.map((row) => labels[row])).size >= DISPUTED.labels;
    if (isDisputed) for (const row of copies) limits[row] = DISPUTED.share * rule.limit;
  }

  const classes = groupRows(labels.length, labels);
  const ranked = classes.map((rows) => rows.toSorted((a, b) => selfConfidence[b] - selfConfidence[a]));
  // The copies of a common row are in different groups, so all take that of the first.
  const apart = originals.map((row) => groups[row]);
  let unfamiliarity = limits.map(() => 0);
  for (const share of rule.trusted) {
    const trusted = ranked.map((rows) =>
      rows.slice(0, Math.ceil(share * rows.length)).filter((row) => unfamiliarity[row] <= limits[row]),
    );
    const { neighbours, distances } = await nearestRows(points, trusted, apart, random, pause);
    unfamiliarity = unfamiliarityOf(neighbours, distances, trusted.flat(), rule.unit);
  }
  // A class of which half the rows are far from all others is rare or varied, but real.
  for (const rows of classes) {
    const far = rows.filter((row) => unfamiliarity[row] > Math.min(0.75 * rule.limit, limits[row]));
    if (2 * far.length >= rows.length) for (const row of rows) limits[row] = Infinity;
  }
  return { unfamiliarity, isOutlier: unfamiliarity.map((score, row) => score > limits[row]) };
}
