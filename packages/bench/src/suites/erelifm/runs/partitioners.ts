// The partitioners that Table 19 compares with UTS-ELC. The paper names them only, so their details are ours.

import { finch } from '@uq/osdg-nl/labels';
import {
  argmax,
  createRandom,
  fitGaussianMixture,
  groupRows,
  kMeans,
  readMatrix,
  squaredDistance,
} from '@uq/tensor-utils';
import { summarize } from '@uq/tensor-utils/metrics';
import { valuesAt } from '../../../arrays/values-at.ts';
import { classMeans } from '../../shared/class-means.ts';

type Points = readonly ArrayLike<number>[];

/** DBSCAN's least number of neighbours for a core point, itself included. */
const CORE_SIZE = 5;

/** Each point's cluster, or −1 for none. The radius is the median distance at which a point becomes a core point. */
export function dbscan(points: Points): number[] {
  const distancesFrom = (i: number): Float64Array =>
    Float64Array.from(points, (point) => squaredDistance(points[i], point));
  const core = Math.min(CORE_SIZE, points.length);
  const reach = Float64Array.from(points, (_, i) => distancesFrom(i).sort()[core - 1]);
  const radius = reach.slice().sort()[points.length >> 1];
  const clusters = points.map(() => -1);
  for (const start of points.keys()) {
    if (clusters[start] >= 0 || reach[start] > radius) continue;
    for (const cores = [start]; cores.length > 0; ) {
      for (const [i, distance] of distancesFrom(cores.pop() as number).entries()) {
        if (distance > radius || clusters[i] >= 0) continue;
        clusters[i] = start;
        if (reach[i] <= radius) cores.push(i);
      }
    }
  }
  return clusters;
}

/** Each clusters the loss trajectories of one domain and label. */
const CLUSTERINGS = {
  gmm: (points) => fitGaussianMixture(points, { components: 2 }).responsibilities.map((row) => argmax(row)),
  // The last level is a single cluster.
  finch: (points) => finch(points, { distance: 'cosine' }).at(-2) ?? points.map(() => 0),
  dbscan,
  kmeans: (points) => kMeans(readMatrix(points, 'losses'), 2, createRandom(0)),
} satisfies Record<string, (points: Points) => number[]>;

/** A row is suspect if it is in no cluster, or in one whose mean loss is above that of all the rows. */
function suspectClusters(points: Points, clusters: number[]): boolean[] {
  const levels = points.map((point) => summarize(point).mean);
  const overall = summarize(levels).mean + 1e-9;
  const high = [...new Set(clusters)].filter(
    (id) => id < 0 || summarize(levels.filter((_, i) => clusters[i] === id)).mean > overall,
  );
  return clusters.map((id) => high.includes(id));
}

/** Each clustering's noisy set. As in UTS-ELC, each domain and label is clustered on its own. */
export function clusterLosses(losses: Points, labels: number[], domains: number[]) {
  const groups = groupRows(labels.length, domains, labels);
  const entries = Object.entries(CLUSTERINGS).map(([name, cluster]) => {
    const suspect = labels.map(() => false);
    for (const rows of groups.filter(({ length }) => length > 1)) {
      const points = valuesAt(losses, rows);
      for (const [i, flag] of suspectClusters(points, cluster(points)).entries()) suspect[rows[i]] = flag;
    }
    return [name, suspect] as const;
  });
  return Object.fromEntries(entries);
}

/** "Representation": a row is suspect if the nearest mean of a label's features is not that of its own label. */
export function farFromPrototype(features: Points, labels: number[]): boolean[] {
  const classes = [...new Set(labels)];
  const prototypes = classMeans(features, classes.length, (row, i) => Number(labels[row] === classes[i]));
  const nearest = features.map((point) =>
    argmax(prototypes.map((centre) => -squaredDistance(point, centre))),
  );
  return labels.map((label, row) => classes[nearest[row]] !== label);
}
