/**
 * Accuracy, calibration, detection and open-set metrics, temperature scaling and the t-test. They take plain
 * arrays or tensors, and need no TensorFlow.js.
 *
 * @packageDocumentation
 */

export {
  binByConfidence,
  type CalibrationOptions,
  calibrationGap,
  ece,
  type ReliabilityBin,
  reliabilityBins,
} from './calibration.ts';
export { auroc, averagePrecision, type DetectionPoint, detectionCurve, fprAtTpr } from './detection.ts';
export { fitTemperature } from './fit-temperature.ts';
export { type FlagsInput, readFlags } from './flags.ts';
export type { ClassOptions } from './labelled-rows.ts';
export { accuracy, brier, negativeLogLikelihood } from './mean-metrics.ts';
export { hScore, type OpenSetResults, oscr } from './open-set.ts';
export { softmaxMetrics } from './softmax-metrics.ts';
export { type Summary, summarize } from './summarize.ts';
export { type TTestOptions, type TTestResult, tTest } from './t-test.ts';
