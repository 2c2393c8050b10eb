import * as tf from '@tensorflow/tfjs-core';
import { createRecorder } from '../../backend/shared/recorder.ts';
import { UqError } from '../../core/checks/errors.ts';
import { checkKeys, checkNumber } from '../../core/checks/options.ts';
import { createPause } from '../../core/checks/pacing.ts';
import type { NamedTensors } from '../../nn/base/module.ts';
import { type Inputs, inOrder, type Rows, readRows } from '../data/rows.ts';
import { disposeAll } from '../loop/dispose-all.ts';
import type { PredictOptions } from './types.ts';

/** Over fewer batches than this, a graph would not repay its building. */
const WORTH_RECORDING = 50;

async function download(outputs: NamedTensors, indices: Int32Array): Promise<Record<string, Float32Array>[]> {
  const rows = Array.from(indices, (): Record<string, Float32Array> => ({}));
  const arrays = await Promise.all(Object.values(outputs).map((tensor) => tensor.data()));
  for (const [i, [name, { shape }]] of Object.entries(outputs).entries()) {
    if (shape[0] !== rows.length) {
      throw new UqError(
        'SHAPE_MISMATCH',
        `The output ${name} has the shape [${shape.join(', ')}] for ${rows.length} rows. Put the batch on its first axis.`,
      );
    }
    const values = new Float32Array(arrays[i]);
    const width = values.length / rows.length;
    const broken = values.findIndex(Number.isNaN);
    if (broken >= 0) {
      throw new UqError(
        'NON_FINITE',
        `The output ${name} of row ${indices[Math.floor(broken / width)]} is NaN. Scale that row as the training rows were, or train again with a lower learningRate.`,
      );
    }
    for (const [r, row] of rows.entries()) row[name] = values.subarray(r * width, (r + 1) * width);
  }
  return rows;
}

/**
 * Runs `compute` over the rows a batch at a time, and yields each batch's outputs on the host, row by row.
 *
 * @internal
 */
export async function* mapRows(
  inputs: Rows,
  compute: (batch: tf.Tensor) => NamedTensors,
  options: PredictOptions = {},
): AsyncGenerator<Record<string, Float32Array>[]> {
  checkKeys('options', options, ['batchSize', 'precision', 'signal']);
  const batchSize = checkNumber('batchSize', options.batchSize ?? 128, { integer: true, min: 1 });
  const pause = createPause(options.signal, 'the pass over the rows');
  const batches = [...inOrder(inputs.rows, batchSize)];
  const replay = batches.length >= WORTH_RECORDING;
  const recorder = createRecorder({ precision: options.precision, replay });
  try {
    for (const [i, indices] of batches.entries()) {
      await pause();
      if (i + 1 < batches.length) inputs.prefetch?.(batches[i + 1]);
      const values = await inputs.read(indices);
      const outputs = recorder.run(() => compute(tf.tensor(values, [indices.length, ...inputs.rowShape])));
      try {
        yield await download(outputs, indices);
      } finally {
        disposeAll(outputs);
      }
    }
  } finally {
    recorder.dispose();
  }
}

/**
 * Each row of what `compute` gives for these inputs, which it gets a batch at a time.
 *
 * @internal
 */
export async function passOver(inputs: Inputs, compute: (batch: tf.Tensor) => tf.Tensor, batchSize?: number) {
  const results: Float32Array[] = [];
  for await (const rows of mapRows(await readRows(inputs), (x) => ({ result: compute(x) }), { batchSize }))
    for (const { result } of rows) results.push(result);
  return results;
}
