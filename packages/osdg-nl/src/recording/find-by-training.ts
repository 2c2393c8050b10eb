import { checkKeys } from '@uq/tensor-utils';
import type { Inputs } from '@uq/tensor-utils/train';
import { type PartitionOptions, partitionByLoss, readPartitionOptions } from '../labels/partition.ts';
import { findWrongLabels, type LabelledRows } from '../noise-model/find-wrong-labels.ts';
import type { WrongLabels } from '../noise-model/verdicts.ts';
import { type GroupInput, readGroups } from '../rows/groups.ts';
import { type RecordLossesOptions, recordLosses } from './record-losses.ts';

/** Options of {@link findWrongLabelsByTraining}. */
export interface FindByTrainingOptions extends RecordLossesOptions {
  /** Sets `suspect` by the paper's UTS-ELC, which divides the rows by their recorded losses. It changes nothing else. */
  partition?: PartitionOptions;
  /** Stops the work, with an `ABORTED` error. */
  signal?: AbortSignal;
}

/** The options that say how losses are recorded and divided. */
export const RECORDING_KEYS = ['loss', 'withholdAfter', 'training', 'partition'];

/**
 * Trains a network briefly on all labels, and runs {@link findWrongLabels} on its features. A backbone that comes with
 * weights has the same ones afterwards.
 *
 * @returns Also `losses`, `[rows, epochs]`: each row's training loss, as {@link partitionByLoss} takes it.
 *
 * @example
 * ```js
 * import { findWrongLabelsByTraining } from '@uq/osdg-nl';
 * const labels = Array.from({ length: 200 }, (_, row) => row % 2);
 * const inputs = labels.map((label, row) => [6 * label + Math.sin(row), Math.cos(3.7 * row)]);
 * labels[7] = 0;
 * console.log((await findWrongLabelsByTraining({ inputs, labels }, { classes: 2 })).worthChecking); // [7]
 * ```
 */
export async function findWrongLabelsByTraining(
  data: Omit<LabelledRows, 'inputs' | 'texts'> & { inputs: Inputs; domains?: GroupInput },
  options: FindByTrainingOptions,
): Promise<WrongLabels & Record<'losses', number[][]>> {
  checkKeys('data', data, ['inputs', 'labels', 'domains', 'groups', 'confirmed']);
  checkKeys('options', options, ['classes', 'seed', 'signal', 'backbone', ...RECORDING_KEYS]);
  const { inputs, labels, domains, groups, confirmed } = data;
  const { training, partition, signal = training?.signal, ...model } = options;
  for (const [name, column] of Object.entries({ domains, groups })) {
    if (column !== undefined) readGroups(column, name, readGroups(labels, 'labels').length);
  }
  const rule = partition === undefined ? undefined : readPartitionOptions(partition, model.classes);
  const recording = { ...model, training: { ...training, signal } };
  return recordLosses({ inputs, labels }, recording, async (recorder) => {
    const { classes, seed, losses } = recorder;
    const features = await recorder.embed(inputs, { signal });
    const found = await findWrongLabels(
      { inputs: features, labels, groups, confirmed },
      { classes, seed, signal },
    );
    const { suspect } = rule ? partitionByLoss({ losses, labels, domains }, rule) : found;
    for (const row of confirmed ?? []) suspect[row] = false;
    return { ...found, suspect, losses };
  });
}
