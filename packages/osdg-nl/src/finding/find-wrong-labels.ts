import { checkKeys, type VectorInput } from '@uq/tensor-utils';
import { fromLayersModel, getWeights, Layer, setWeights } from '@uq/tensor-utils/nn';
import {
  type Backbone,
  cyclicSchedule,
  type FitOptions,
  type Inputs,
  readRows,
} from '@uq/tensor-utils/train';
import {
  type HeldOutOutputs,
  type JudgingOptions,
  findWrongLabels as judgeLabels,
} from '../judging/judge-labels.ts';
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
  /** Even `{}` chooses the paper's UTS-ELC, which divides the rows by their recorded losses. */
  partition?: PartitionOptions;
  /** Stops the work, with an `ABORTED` error. */
  signal?: AbortSignal;
}

/**
 * What {@link findWrongLabels} says of each row. `suspicion` is the probability that its label is wrong, and `suspect`
 * whether that is above a half. With `partition`, they are the partition's.
 */
export interface WrongLabels extends LabelPartition {
  /** The class that the model gives the row, as a suggestion for its label. */
  predicted: number[];
  /** `[rows, epochs]`, for {@link partitionByLoss} with other options. Where no network trains, there is one epoch. */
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

type Examples = { inputs: Inputs; labels: VectorInput; domains?: GroupInput };

/** Any of these has a network trained. */
const NETWORK_KEYS = ['backbone', 'loss', 'withholdAfter', 'training', 'partition'] as const;

/** Trains briefly on all labels, and judges them by the network's features or, with `partition`, by its losses. */
async function judgeByNetwork(
  { inputs, labels, domains }: Examples,
  options: FindWrongLabelsOptions,
): Promise<WrongLabels> {
  const { training = {}, partition, signal = training.signal, ...model } = options;
  const recorder = new LossRecorder(model);
  const { classes, seed } = recorder;
  const settings = partition === undefined ? undefined : readPartitionOptions(partition, classes);
  const restore = await keepWeights(model.backbone, seed);
  try {
    const { learningRate = restore ? 0.001 : 0.01, schedule = cyclicSchedule({ period: 5 }) } = training;
    await recorder.fit({ inputs, labels }, { ...training, learningRate, schedule, signal });
    const { losses } = recorder;
    if (settings) {
      const { predicted } = await recorder.predict(inputs, { signal });
      return { ...partitionByLoss({ losses, labels, domains }, settings), predicted, losses };
    }
    const features = await recorder.embed(inputs, { signal });
    return { ...(await judgeLabels({ inputs: features, labels }, { classes, seed, signal })), losses };
  } finally {
    restore?.();
    recorder.dispose();
  }
}

/** Each row's values as one vector. */
async function flatRows(inputs: Inputs): Promise<{ data: Float32Array; shape: number[] }> {
  const { rows, read } = await readRows(inputs);
  const data = await read(Int32Array.from({ length: rows }, (_, row) => row));
  return { data, shape: [rows, data.length / rows || 0] };
}

/**
 * Gives each row the probability that its label is wrong. Embeddings and plain columns, in any units, need no training.
 * With a `backbone` or other options of training, a network trains briefly and its features are judged; a backbone that
 * comes with weights has the same ones afterwards.
 */
export async function findWrongLabels(
  data: { inputs: Inputs; labels: VectorInput; domains?: GroupInput },
  options: FindWrongLabelsOptions,
): Promise<WrongLabels>;
/** The same from out-of-fold probabilities or logits, or with the classes counted from the labels. */
export async function findWrongLabels(
  data: HeldOutOutputs | { inputs: Inputs; labels: VectorInput },
  options?: JudgingOptions,
): Promise<WrongLabels>;
export async function findWrongLabels(
  data: Examples | HeldOutOutputs,
  options: Partial<FindWrongLabelsOptions> = {},
): Promise<WrongLabels> {
  checkKeys('data', data, ['inputs', 'probabilities', 'logits', 'labels', 'domains']);
  if (!('inputs' in data) || 'probabilities' in data || 'logits' in data)
    return judgeLabels(data as HeldOutOutputs, options);
  checkKeys('options', options, ['classes', 'seed', 'signal', ...NETWORK_KEYS]);
  const { inputs, labels, domains } = data;
  if (domains !== undefined) readGroups(domains, 'domains', readGroups(labels, 'labels').length);
  if (NETWORK_KEYS.some((key) => options[key] !== undefined))
    return judgeByNetwork(data, options as FindWrongLabelsOptions);
  const { classes, seed, signal } = options;
  return judgeLabels({ inputs: await flatRows(inputs), labels }, { classes, seed, signal });
}
