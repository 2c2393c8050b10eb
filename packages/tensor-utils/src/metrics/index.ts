/**
 * Accuracy, calibration, detection and open-set metrics, temperature scaling and the t-test. They take plain
 * arrays or tensors, and need no TensorFlow.js.
 *
 * @packageDocumentation
 */

export { accuracy } from './accuracy.ts';
export { brier } from './brier.ts';
export { type CalibrationOptions, ece, reliabilityBins } from './calibration.ts';
export type { ReliabilityBin } from './confidence-bins.ts';
export { auroc, averagePrecision, fprAtTpr } from './detection.ts';
export { type DetectionPoint, detectionCurve } from './detection-curve.ts';
export { fitTemperature } from './fit-temperature.ts';
export type { FlagsInput } from './flags.ts';
export type { ClassOptions } from './labelled-rows.ts';
export { negativeLogLikelihood } from './negative-log-likelihood.ts';
export { hScore, type OpenSetResults, oscr } from './open-set.ts';
export { softmaxMetrics } from './softmax-metrics.ts';
export { type Summary, summarize } from './summarize.ts';
export { type TTestOptions, type TTestResult, tTest } from './t-test.ts';
