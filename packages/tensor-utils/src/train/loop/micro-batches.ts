import * as tf from '@tensorflow/tfjs-core';
import type { Recorder } from '../../backend/shared/recorder.ts';
import type { NamedTensors } from '../../nn/base/module.ts';
import { addGradients, type LossGradients } from '../../nn/gradients.ts';
import { isPlainObject } from './dispose-all.ts';

function cutTensor(tensor: tf.Tensor, rows: number, start: number, end: number): tf.Tensor {
  const [length, ...rowShape] = tensor.shape;
  if (length === rows) return tf.slice(tensor, start, end - start);
  const blocks = tf.reshape(tensor, [length / rows, rows, -1]);
  return tf.reshape(tf.slice(blocks, [0, start], [-1, end - start]), [-1, ...rowShape]);
}

/** Cuts, at any depth, every tensor and list of numbers that is made of blocks with an entry for each row. */
function cutRows(value: unknown, rows: number, start: number, end: number): unknown {
  const hasRows = (length: number): boolean => length > 0 && length % rows === 0;
  if (value instanceof tf.Tensor) return hasRows(value.shape[0]) ? cutTensor(value, rows, start, end) : value;
  if (ArrayBuffer.isView(value) || (Array.isArray(value) && typeof value[0] === 'number')) {
    const list = value as number[];
    return hasRows(list.length) ? list.filter((_, i) => i % rows >= start && i % rows < end) : list;
  }
  if (Array.isArray(value)) return value.map((member) => cutRows(member, rows, start, end));
  if (!isPlainObject(value)) return value;
  const entries = Object.entries(value).map(([key, member]) => [key, cutRows(member, rows, start, end)]);
  return Object.fromEntries(entries);
}

/** The sum so far, and a part that holds this share of the rows. Scalars are averaged, and others joined. */
function merge(before: tf.Tensor | undefined, part: tf.Tensor, share: number): tf.Tensor {
  if (part.rank > 0) return before ? tf.concat([before, part]) : part;
  return tf.add(before ?? 0, tf.mul(part, share));
}

/**
 * The gradients of a batch, from near-equal parts of at most `size` rows, so that only one part's activations are
 * alive at a time. They equal the whole batch's where the loss is a mean over rows that do not see each other.
 * Call it inside `tf.tidy`.
 */
export function accumulateGradients<Batch>(
  batch: Batch,
  asked: number,
  size: number,
  recorder: Recorder,
  differentiate: (part: Batch) => LossGradients,
): LossGradients {
  // A meta step draws its own rows, in two halves.
  const rows = (batch as { indices?: ArrayLike<number> } | undefined)?.indices?.length ?? asked;
  const parts = Math.min(rows, Math.ceil(asked / size));
  if (parts <= 1) return recorder.run(() => differentiate(batch));
  let gradients: NamedTensors = {};
  let loss: tf.Tensor = tf.scalar(0);
  const records: NamedTensors = {};
  for (let part = 0; part < parts; part++) {
    const [start, end] = [part, part + 1].map((edge) => Math.floor((edge * rows) / parts));
    const [before, share] = [gradients, (end - start) / rows];
    const added = tf.tidy(() => {
      const cut = cutRows(batch, rows, start, end) as Batch;
      return recorder.run(() => {
        const own = differentiate(cut);
        return { ...own, gradients: addGradients(before, own.gradients, share) };
      });
    });
    gradients = added.gradients;
    for (const path in before) if (before[path] !== gradients[path]) before[path].dispose();
    loss = merge(loss, added.loss, share);
    for (const name in added.records) records[name] = merge(records[name], added.records[name], share);
  }
  return { loss, gradients, records };
}
