import { createRandom, deriveSeed, type Matrix } from '@uq/tensor-utils';
import { classMoments, leftOutDistances } from './discriminant.ts';
import { nearestRows, voteLogits } from './neighbours.ts';
import { type Beliefs, fitNoiseModel } from './noise-model.ts';
import { Shortlist } from './shortlist.ts';
import { standardRows } from './standard-rows.ts';

const MAX_ROUNDS = 3;
/** Another round is not worth its time where the mean trust is above this. */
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
 * Judges each label by classifiers that leave its row out: two linear ones, and its neighbours, which follow classes
 * of any shape. Each later round refits the linear ones, and counts a row only as far as its label was trusted.
 */
export async function judgeFeatures(
  features: Matrix,
  labels: Int32Array,
  { classes, seed }: { classes: number; seed: number },
  pause: () => Promise<void>,
): Promise<[Shortlist, Beliefs]> {
  const random = createRandom(deriveSeed(seed, 'wrong-labels'));
  const points = standardRows(features, random);
  const search = nearestRows(points, labels, random);
  const neighbours: Int32Array[] = [];
  const width = points[0].length;

  async function judge(trust: Float64Array): Promise<[Shortlist, Beliefs]> {
    const list = new Shortlist(labels, classes, SHRINKAGES.length + 1);
    const moments = classMoments(points, labels, classes, trust);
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
    return [list, await fitNoiseModel(list, false, pause)];
  }

  let best = await judge(new Float64Array(labels.length).fill(1));
  for (let round = 1; round < MAX_ROUNDS; round++) {
    const [{ size }, { posterior, logLikelihood }] = best;
    const trust = Float64Array.from(labels, (_, row) => posterior[row * size]);
    if (trust.reduce((sum, share) => sum + share) > CLEAN * trust.length) break;
    const next = await judge(trust);
    if (next[1].logLikelihood < (1 - LEAST_GAIN) * logLikelihood) break;
    best = next;
  }
  return best;
}
