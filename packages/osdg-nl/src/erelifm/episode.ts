import * as tf from '@tensorflow/tfjs-core';
import { checkKeys, type Random, readVector, UqError } from '@uq/tensor-utils';
import type { Batch, TrainingSet } from '@uq/tensor-utils/train';
import type { LossWeights, ResidualSampler } from './options.ts';

/** What the episodes of one run are drawn from. */
export interface Pools {
  data: TrainingSet;
  clean: Int32Array;
  noisy: Int32Array;
  /** Each row's domain, from 0 to `domainCount - 1`. */
  domains: Int32Array;
  domainCount: number;
  weights: Required<LossWeights>;
  sampler?: ResidualSampler;
}

/** The batches of one step of Algorithm 1. Its own rows are the clean batch. */
export interface Episode extends Batch {
  /** Copies of the clean batch with residuals added, one after another. */
  moved?: {
    /** `[copies · batch, …rowShape]`. */
    inputs: tf.Tensor;
    /** Each row's label: its own after a domain residual, and the extra class after a category residual. */
    labels: number[];
    /** Each row's weight in the loss, where a clean row has 1. */
    weights: number[];
  };
  /** Rows of the noisy set, for the meta-test loss. */
  noisy?: Batch;
}

/** Numbers the values of the `domain` column from 0, in rising order. Without it, there is one domain. */
export function readDomains({ columns, rows }: TrainingSet): Pick<Pools, 'domains' | 'domainCount'> {
  checkKeys('columns', columns, ['domain']);
  const { domain = new Float64Array(rows) } = columns;
  const values = [...new Set(domain)].sort((a, b) => a - b);
  return { domains: Int32Array.from(domain, (value) => values.indexOf(value)), domainCount: values.length };
}

/** The row numbers of the clean and of the noisy set. */
export function splitRows(suspect: readonly boolean[]): Pick<Pools, 'clean' | 'noisy'> {
  const rows = Int32Array.from(suspect.keys());
  const clean = rows.filter((row) => !suspect[row]);
  if (clean.length === 0) {
    throw new UqError(
      'TOO_FEW_ROWS',
      'Every row is suspect, so the clean set is empty. Record for longer, or trust some rows.',
    );
  }
  return { clean, noisy: rows.filter((row) => suspect[row]) };
}

/** Lines 6 to 12: where each clean row is moved to, for each kind of residual that has a weight. */
function planMoves(
  { indices, labels }: Batch,
  { data, domains, domainCount, weights }: Pools,
  random: Random,
) {
  const { classes } = data;
  const { domainResidual, categoryResidual } = weights;
  const other = (value: number, count: number): number => (value + 1 + random.integer(count - 1)) % count;
  const stays = Array.from(indices, (row, i) => ({
    sourceClass: labels[i],
    targetClass: labels[i],
    sourceDomain: domains[row],
    targetDomain: domains[row],
  }));
  const toDomain = (domainResidual > 0 && domainCount > 1 ? stays : []).map((stay) => ({
    transfer: { ...stay, targetDomain: other(stay.sourceDomain, domainCount) },
    label: stay.sourceClass,
    weight: domainResidual,
  }));
  const toClass = (categoryResidual > 0 ? stays : []).map((stay) => ({
    transfer: { ...stay, targetClass: other(stay.sourceClass, classes) },
    label: classes,
    weight: categoryResidual,
  }));
  return [...toDomain, ...toClass];
}

async function move(batch: Batch, pools: Pools, random: Random): Promise<Episode['moved']> {
  const { data, sampler } = pools;
  const moves = planMoves(batch, pools, random);
  if (!sampler || moves.length === 0) return undefined;
  const clean = await batch.inputs.data();
  const values = new Float32Array((clean.length / batch.indices.length) * moves.length);
  for (let start = 0; start < values.length; start += clean.length) values.set(clean, start);
  const transfers = moves.map(({ transfer }) => transfer);
  const name = "The sampler's result";
  const residuals = readVector(await sampler(transfers, random, values), name, values.length);
  const shape = [moves.length, ...data.inputs.rowShape];
  const copies = new Array<tf.Tensor>(moves.length / batch.indices.length).fill(batch.inputs);
  return {
    inputs: tf.tidy(() => tf.add(tf.concat(copies), tf.tensor(new Float32Array(residuals), shape))),
    labels: moves.map(({ label }) => label),
    weights: moves.map(({ weight }) => weight),
  };
}

/** Lines 5 to 12, and 15: the clean rows at these places, their moved copies, and as many noisy rows at random. */
export async function drawEpisode(pools: Pools, places: Int32Array, random: Random): Promise<Episode> {
  const { data, clean, noisy, weights } = pools;
  const rows = places.map((place) => clean[place]);
  const episode: Episode = await data.batch(rows, random);
  try {
    episode.moved = await move(episode, pools, random);
    if (noisy.length > 0 && weights.pseudoLabel + weights.givenLabel > 0) {
      const drawn = places.map(() => noisy[random.integer(noisy.length)]);
      episode.noisy = await data.batch(drawn, random);
    }
    return episode;
  } catch (error) {
    tf.dispose([episode.inputs, episode.targets, episode.moved?.inputs ?? []]);
    throw error;
  }
}
