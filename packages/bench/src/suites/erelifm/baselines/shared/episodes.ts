import * as tf from '@tensorflow/tfjs-core';
import { type Random, UqError } from '@uq/tensor-utils';
import {
  adaptedContext,
  addGradients,
  type ForwardContext,
  type LossGradients,
  lossGradients,
  type Module,
} from '@uq/tensor-utils/nn';
import type { Batch, TrainingSet } from '@uq/tensor-utils/train';

/** A meta-train batch, with its meta-test batch. */
export type Episode = Batch & { test: Batch };

/** Whether a row is on one side. */
export type Split = (row: number) => boolean;

/** Each row's domain, and the distinct domains. */
export function domainsOf({ columns: { domain } }: TrainingSet): { domain: Float64Array; domains: number[] } {
  if (domain) return { domain, domains: [...new Set(domain)] };
  throw new UqError('INVALID_INPUT', "This method needs each row's domain. Give fit columns: { domain }.");
}

/** Rows drawn with replacement from those that `belongs` accepts, or from all if it accepts none. */
export function drawRows(rows: number, belongs: Split, count: number, random: Random): Int32Array {
  const pool: number[] = [];
  for (let row = 0; row < rows; row++) if (belongs(row)) pool.push(row);
  return Int32Array.from({ length: count }, () =>
    pool.length > 0 ? pool[random.integer(pool.length)] : random.integer(rows),
  );
}

/** Half of `size` rows from each side of a split, and at least the two that batch norm needs. */
export async function drawEpisode(data: TrainingSet, inMetaTrain: Split, size: number, random: Random) {
  const half = Math.max(2, Math.ceil(size / 2));
  const rowsOn = (side: boolean) => drawRows(data.rows, (row) => inMetaTrain(row) === side, half, random);
  const train = await data.batch(rowsOn(true), random);
  return { ...train, test: await data.batch(rowsOn(false), random) };
}

/** ∇train(θ) + ∇test(θ − rate · ∇train(θ)): the first-order gradient of a meta step. */
export function metaGradients(
  network: Module,
  context: ForwardContext,
  rate: number,
  losses: Record<'train' | 'test', (context: ForwardContext) => tf.Tensor>,
): LossGradients {
  const inner = lossGradients(network, context, losses.train);
  const outer = lossGradients(network, adaptedContext(network, context, inner.gradients, rate), losses.test);
  return { loss: tf.add(inner.loss, outer.loss), gradients: addGradients(inner.gradients, outer.gradients) };
}
