import { checkKeys, type VectorInput } from '@uq/tensor-utils';
import { fromLayersModel, getWeights, Layer, setWeights } from '@uq/tensor-utils/nn';
import { type Backbone, cyclicSchedule, type FitOptions, type Inputs } from '@uq/tensor-utils/train';
import { type GroupInput, readGroups } from '../labels/groups.ts';
import {
  type LabelPartition,
  type PartitionOptions,
  partitionByLoss,
  readPartitionOptions,
} from '../labels/partition.ts';
import { LossRecorder, type LossRecorderOptions } from './loss-recorder.ts';

/** Options of {@link findWrongLabels}. */
export interface FindWrongLabelsOptions extends LossRecorderOptions {
  /**
   * Options of `fit`. The defaults are 10 epochs (N_e) and a rate that climbs and falls in every 5. Its peak is 0.01,
   * or 0.001 for a backbone that comes with weights.
   */
  training?: FitOptions;
  /** How the recorded losses divide the rows into clean and suspect. */
  partition?: PartitionOptions;
}

/** What {@link findWrongLabels} says of each row. */
export interface WrongLabels extends LabelPartition {
  /** The class that the model gives the row, as a suggestion for its label. */
  predicted: number[];
  /** `[rows, epochs]`, for {@link partitionByLoss} with other options. */
  losses: number[][];
}

/** What puts a backbone's weights back as they are now, if it has any. */
async function keepWeights(backbone: Backbone | undefined, seed: number): Promise<(() => void) | undefined> {
  if (backbone === undefined) return undefined;
  const layer = backbone instanceof Layer ? backbone : fromLayersModel(backbone);
  if (![...layer.parameters().values()].some(({ initialized }) => initialized)) return undefined;
  const weights = await getWeights(layer.initialize(seed));
  return () => setWeights(layer, weights);
}

/**
 * UTS-ELC whole: trains briefly on all labels, records each row's loss, and partitions the rows by it. A backbone
 * that comes with weights has the same ones afterwards.
 */
export async function findWrongLabels(
  data: { inputs: Inputs; labels: VectorInput; domains?: GroupInput },
  options: FindWrongLabelsOptions,
): Promise<WrongLabels> {
  checkKeys('data', data, ['inputs', 'labels', 'domains']);
  checkKeys('options', options, [
    'classes',
    'backbone',
    'seed',
    'loss',
    'withholdAfter',
    'training',
    'partition',
  ]);
  const { inputs, labels, domains } = data;
  const { training = {}, partition = {}, ...model } = options;
  const recorder = new LossRecorder(model);
  const settings = readPartitionOptions(partition, recorder.classes);
  if (domains !== undefined) readGroups(domains, 'domains', readGroups(labels, 'labels').length);
  const restore = await keepWeights(model.backbone, recorder.seed);
  try {
    const { learningRate = restore ? 0.001 : 0.01, schedule = cyclicSchedule({ period: 5 }) } = training;
    await recorder.fit({ inputs, labels }, { ...training, learningRate, schedule });
    const { losses } = recorder;
    const { predicted } = await recorder.predict(inputs, { signal: training.signal });
    return { ...partitionByLoss({ losses, labels, domains }, settings), predicted, losses };
  } finally {
    restore?.();
    recorder.dispose();
  }
}
