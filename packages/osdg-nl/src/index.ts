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
export * from './labels/index.ts';
export {
  type FindByTrainingOptions,
  findWrongLabelsByTraining,
} from './recording/find-by-training.ts';
export { LossRecorder, type LossRecorderOptions } from './recording/loss-recorder.ts';
export type { RecordLossesOptions } from './recording/record-losses.ts';
