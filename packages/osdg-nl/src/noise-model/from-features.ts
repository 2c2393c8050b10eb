import { createRandom, deriveSeed } from '@uq/tensor-utils';
import { CandidateClasses } from './candidate-classes.ts';
import { classMoments, leftOutDistances } from './discriminant.ts';
import { fitNoiseModel, type NoiseModelFit } from './fit-noise-model.ts';
import { nearestRows, voteLogits } from './neighbours.ts';
import { standardizeRows } from './standardize-rows.ts';

const MAX_ROUNDS = 3;
/** Another round is not worth its time where the labels' mean posterior is above this. */
const CLEAN = 0.99;
/**
 * A round is kept only if it gains this share of the log-likelihood. Where classes overlap much, dropping the doubted
 * rows only makes the right ones that are like them look wrong.
 */
const LEAST_GAIN = 0.01;
/** Wrong labels blur the directions of little variance most, so one discriminant leans less on those. */
const SHRINKAGES = ['auto', 0.5] as const;
const BLOCK_ROWS = 256;

/** The logarithm gives the Gaussians heavy tails: a row that is far from every class favours none by much. */
function distanceLogits(distances: Float64Array, width: number): Float64Array {
  return distances.map((distance) => (-Math.sqrt(width) / 2) * Math.log(width + distance));
}

/**
 * Fits the noise model to leave-one-out classifiers: two linear ones, and nearest neighbours, which follow classes of
 * any shape. Each later round refits the linear ones, with each row weighted by the posterior of its label.
 */
export async function fitFromFeatures(
  features: readonly ArrayLike<number>[],
  labels: Int32Array,
  { classes, seed }: { classes: number; seed: number },
  pause: () => Promise<void>,
): Promise<NoiseModelFit> {
  const random = createRandom(deriveSeed(seed, 'wrong-labels'));
  const points = standardizeRows(features, random);
  const search = nearestRows(points, labels, random);
  const neighbours: Int32Array[] = [];
  const width = points[0].length;

  async function fitRound(weights: Float64Array): Promise<NoiseModelFit> {
    const list = new CandidateClasses(labels, classes, SHRINKAGES.length + 1);
    const moments = classMoments(points, labels, classes, weights);
    const measures = SHRINKAGES.map((shrinkage) => leftOutDistances(moments, shrinkage));
    for (let start = 0; start < labels.length; start += BLOCK_ROWS) {
      await pause();
      if (start === neighbours.length) neighbours.push(...search(start, start + BLOCK_ROWS));
      const blocks = measures.map((measure) => measure(start, start + BLOCK_ROWS));
      for (const i of blocks[0].keys()) {
        const linear = blocks.map((distances) => distanceLogits(distances[i], width));
        list.set(start + i, [...linear, voteLogits(neighbours[start + i], labels, classes)]);
      }
    }
    return fitNoiseModel(list, false, pause);
  }

  let best = await fitRound(new Float64Array(labels.length).fill(1));
  for (let round = 1; round < MAX_ROUNDS; round++) {
    const { list, posterior, logLikelihood } = best;
    const weights = Float64Array.from(labels, (_, row) => posterior[row * list.size]);
    if (weights.reduce((sum, share) => sum + share) > CLEAN * weights.length) break;
    const next = await fitRound(weights);
    if (next.logLikelihood < (1 - LEAST_GAIN) * logLikelihood) break;
    best = next;
  }
  return best;
}
