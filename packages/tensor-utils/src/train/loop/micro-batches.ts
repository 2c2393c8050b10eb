import * as tf from '@tensorflow/tfjs-core';
import type { NamedTensors } from '../../nn/base/module.ts';
import { addGradients, type LossGradients } from '../../nn/gradients.ts';
import { disposeAll } from './dispose-all.ts';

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
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype)
    return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, cutRows(member, rows, start, end)]),
  );
}

/** The sum so far, and a part that holds this share of the rows. Scalars are averaged, and other records joined. */
function addPart(sum: LossGradients | undefined, part: LossGradients, share: number): LossGradients {
  const merge = (before: tf.Tensor | undefined, tensor: tf.Tensor): tf.Tensor => {
    if (tensor.rank > 0) return before ? tf.concat([before, tensor]) : tensor;
    return tf.add(before ?? 0, tf.mul(tensor, share));
  };
  const records: NamedTensors = { ...sum?.records };
  for (const [name, tensor] of Object.entries(part.records ?? {}))
    records[name] = merge(records[name], tensor);
  const carried = (tensors: NamedTensors): NamedTensors =>
    Object.fromEntries(Object.entries(tensors).map(([name, tensor]) => [name, tf.clone(tensor)]));
  // Clones, because the sum before is disposed whole.
  return {
    loss: merge(sum?.loss, part.loss),
    gradients: carried(addGradients(sum?.gradients ?? {}, part.gradients, share)),
    records: carried(records),
  };
}

/**
 * The gradients of a batch, from near-equal parts of at most `size` rows, so that only one part's activations are
 * alive at a time. They equal the whole batch's where the loss is a mean over rows that do not see each other.
 */
export function accumulateGradients<Batch>(
  batch: Batch,
  asked: number,
  size: number,
  differentiate: (part: Batch) => LossGradients,
): LossGradients {
  // A meta step draws its own rows, in two halves.
  const rows = (batch as { indices?: ArrayLike<number> } | undefined)?.indices?.length ?? asked;
  const parts = Math.min(rows, Math.ceil(asked / size));
  if (parts <= 1) return differentiate(batch);
  let sum: LossGradients | undefined;
  for (let part = 0; part < parts; part++) {
    const [start, end] = [part, part + 1].map((edge) => Math.floor((edge * rows) / parts));
    const before = sum;
    sum = tf.tidy(() =>
      addPart(before, differentiate(cutRows(batch, rows, start, end) as Batch), (end - start) / rows),
    );
    disposeAll(before);
  }
  return sum as LossGradients;
}
