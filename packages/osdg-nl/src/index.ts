/**
 * Learning with wrong labels: {@link findWrongLabels} lists the suspect rows, and {@link ErelifmClassifier} trains on
 * noisy domains for an unseen one that has unknown classes.
 *
 * @packageDocumentation
 */

export { ErelifmClassifier } from './erelifm/classifier.ts';
export type { Episode } from './erelifm/episode.ts';
export type {
  ErelifmFitOptions,
  ErelifmOptions,
  LossWeights,
  RecordingOptions,
  ResidualOptions,
  ResidualSampler,
} from './erelifm/options.ts';
export {
  type FindWrongLabelsOptions,
  findWrongLabels,
  type WrongLabels,
} from './finding/find-wrong-labels.ts';
export { LossRecorder, type LossRecorderOptions } from './finding/loss-recorder.ts';
export {
  addLabelNoise,
  type Distance,
  type DomainSplit,
  type DomainSplitOptions,
  evaluateOpenSet,
  finch,
  type GroupInput,
  type HeldOutOutputs,
  type JudgingOptions,
  type LabelledRows,
  type LabelNoiseOptions,
  type LabelPartition,
  type LabelVerdicts,
  type LossLog,
  leaveOneDomainOut,
  type OpenSetAnswers,
  type OpenSetEvaluation,
  type PartitionOptions,
  partitionByLoss,
  type SplitPart,
} from './labels/index.ts';
