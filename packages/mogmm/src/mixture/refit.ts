import * as tf from '@tensorflow/tfjs-core';
import { argmax, ColumnMoments, createRandom, squaredDistance } from '@uq/tensor-utils';
import { stackRows } from '@uq/tensor-utils/nn';
import { pickRows, type TrainingSet } from '@uq/tensor-utils/train';
import { gaussianLogDensities } from './densities.ts';

/** Eq. 1 with its C · K components in one list. It serves the `density` score alone. */
export interface FlatMixture<Values = tf.Tensor> {
  /** a, `[C · K, M]`. */
  means: Values;
  /** ln b, `[C · K, M]`. */
  logVariances: Values;
  /** ln(ωᵢ ηᵢⱼ), `[C · K]`. */
  logWeights: Values;
}

/** The log weight of a component that is not in use. It is finite, so that it can be saved. */
export const UNUSED = -1e30;

const ROUNDS = 10;
/** A class gets one component for each so many rows, up to K. */
const ROWS_PER_COMPONENT = 20;
/** A component's variances are drawn towards those of its whole class's components, as if by so many rows. */
const PRIOR_ROWS = 5;
/** The least variance, as a share of the features' mean variance. */
const VARIANCE_FLOOR = 1e-3;

/** How many rows of each class a refit reads at most, by default. */
export const REFIT_ROWS = 1000;

/** A seeded draw of at most `perClass` rows of each class, in random order. */
export function drawRefitRows({ inputs, labels, classes }: TrainingSet, perClass: number, seed: number) {
  const taken = new Int32Array(classes);
  const order = Array.from(createRandom(seed).permutation(labels.length));
  const rows = order.filter((row) => taken[labels[row]]++ < perClass);
  return { inputs: pickRows(inputs, rows), labels: rows.map((row) => labels[row]) };
}

/** Reorders a class's rows so that the first `count` lie far apart. Only a few compete, so few outliers can win. */
function spreadFirst(rows: readonly Float32Array[], count: number): Float32Array[] {
  const candidates = rows.slice(0, 4 * count);
  const gaps = candidates.map(() => Number.MAX_VALUE);
  const chosen = new Set<number>();
  while (chosen.size < count) {
    const next = argmax(gaps);
    chosen.add(next);
    for (const [i, row] of candidates.entries())
      gaps[i] = Math.min(gaps[i], squaredDistance(row, rows[next]));
    gaps[next] = -1;
  }
  return [...rows.filter((_, i) => chosen.has(i)), ...rows.filter((_, i) => !chosen.has(i))];
}

/** EM for one class, from its first `count` rows as means. The weights sum to 1. */
function fitClass(rows: tf.Tensor2D, count: number, overall: tf.Tensor): FlatMixture {
  const centre = tf.mean(rows, 0);
  const centred = tf.sub(rows, centre);
  const squares = tf.square(centred);
  const floor = tf.add(tf.mul(tf.mean(overall), VARIANCE_FLOOR), 1e-12);
  // One row's worth of the overall variance keeps a class of one row from being a point.
  const pooled = (scatter: tf.Tensor): tf.Tensor =>
    tf.div(tf.add(tf.sum(scatter, 0), overall), rows.shape[0] + 1);
  const round = ({ means, logVariances, logWeights }: FlatMixture): FlatMixture => {
    const shares = tf.softmax(tf.add(gaussianLogDensities(centred, means, logVariances), logWeights));
    const mass = tf.add(tf.expandDims(tf.sum(shares, 0), 1), 1e-6);
    const next = tf.div(tf.matMul(shares, centred, true), mass);
    const scatter = tf.relu(tf.sub(tf.matMul(shares, squares, true), tf.mul(tf.square(next), mass)));
    const variances = tf.div(tf.add(scatter, tf.mul(pooled(scatter), PRIOR_ROWS)), tf.add(mass, PRIOR_ROWS));
    return {
      means: next,
      logVariances: tf.log(tf.add(variances, floor)),
      logWeights: tf.log(tf.div(tf.reshape(mass, [count]), rows.shape[0])),
    };
  };
  let mixture: FlatMixture = {
    means: tf.slice(centred, 0, count),
    logVariances: tf.tile(tf.expandDims(tf.log(tf.add(pooled(squares), floor)), 0), [count, 1]),
    logWeights: tf.zeros([count]),
  };
  for (let i = 0; i < ROUNDS; i++) mixture = tf.tidy(() => ({ ...round(mixture) }));
  return { ...mixture, means: tf.add(mixture.means, centre) };
}

/**
 * Fits Eq. 1 to final features by EM, class by class. Training leaves the mixture a poor density: its means must also
 * serve as the classifier's weights, its variances lag behind the features, and one component takes each class's rows.
 *
 * @param features - In random order, as `drawRefitRows` gives them.
 */
export async function refitMixture(
  features: readonly Float32Array[],
  labels: readonly number[],
  priors: ArrayLike<number>,
  components: number,
): Promise<FlatMixture<Float32Array>> {
  const [size, width] = [priors.length * components, features[0].length];
  const overall = Float32Array.from(ColumnMoments.of(features).variances());
  const flat = {
    means: new Float32Array(size * width),
    logVariances: new Float32Array(size * width),
    logWeights: new Float32Array(size).fill(UNUSED),
  };
  for (const label of new Set(labels)) {
    const rows = features.filter((_, row) => labels[row] === label);
    const count = Math.max(1, Math.min(components, Math.floor(rows.length / ROWS_PER_COMPONENT)));
    const ordered = spreadFirst(rows, count);
    const fitted = tf.tidy(() => ({ ...fitClass(stackRows(ordered), count, tf.tensor1d(overall)) }));
    const first = label * components;
    flat.means.set(await fitted.means.data(), first * width);
    flat.logVariances.set(await fitted.logVariances.data(), first * width);
    for (const [k, value] of (await fitted.logWeights.data()).entries())
      flat.logWeights[first + k] = value + Math.log(priors[label]);
    tf.dispose(fitted);
  }
  return flat;
}
