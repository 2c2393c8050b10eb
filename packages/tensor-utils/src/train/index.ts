/**
 * The training loop with its optimisers, schedules and checkpoints, and {@link Classifier}, on which every
 * trainable method is built.
 *
 * @packageDocumentation
 */

export type { LinearProbe } from '../regression/linear-probe.ts';
export { Classifier } from './classifier/classifier.ts';
export { type InputForm, matchForm } from './classifier/input-form.ts';
export { mapRows, passOver } from './classifier/map-rows.ts';
export { openBackbone } from './classifier/open-backbone.ts';
export { collectPrediction } from './classifier/prediction.ts';
export { SoftmaxClassifier } from './classifier/softmax-classifier.ts';
export { TrainingSet } from './classifier/training-set.ts';
export type {
  Backbone,
  Batch,
  ClassifierOptions,
  CommonScore,
  FitOptions,
  LabelledData,
  OutputRow,
  Outputs,
  Prediction,
  PredictOptions,
  RowScores,
} from './classifier/types.ts';
export { type Augmentation, augmentBatch, type ImageAugmentation } from './data/augment.ts';
export { type Inputs, pickRows, type RowSource, type Rows, readRows } from './data/rows.ts';
export { type HeadStart, jittered, startLinear } from './embeddings/head-start.ts';
export { polarCoordinates } from './embeddings/polar-coordinates.ts';
export { clipGradients } from './loop/clip-gradients.ts';
export type { EarlyStoppingOptions } from './loop/early-stopping.ts';
export {
  Optimizer,
  type OptimizerName,
  type OptimizerOptions,
  type OptimizerState,
} from './loop/optimizer.ts';
export {
  type CheckpointOptions,
  checkTrainOptions,
  type Progress,
  type TrainOptions,
} from './loop/options.ts';
export {
  cosineSchedule,
  cyclicSchedule,
  oneCycleSchedule,
  type Position,
  type Schedule,
  type ScheduleUnit,
  stepSchedule,
} from './loop/schedules.ts';
export type { EpochReport, StepRecords, TrainingStep, TrainingTask } from './loop/task.ts';
export { type TrainingResult, train } from './loop/train.ts';
