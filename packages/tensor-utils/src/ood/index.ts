/**
 * Post-hoc detectors of unfamiliar input, fitted on a trained network's logits or features, and thresholds with a
 * guaranteed false-alarm rate. They need no TensorFlow.js.
 *
 * @packageDocumentation
 */

export type { Stored } from '../core/storage/stored-format.ts';
export type {
  Detector,
  DetectorData,
  DetectorMethod,
  DetectorOptions,
  LastLayer,
  NetworkOutputs,
} from './base/types.ts';
export { fitDetector, loadDetector } from './detector.ts';
export {
  energyScore,
  entropyScore,
  maxLogitScore,
  maxSoftmaxScore,
  type TemperatureOptions,
} from './methods/logit-scores.ts';
export {
  fitThreshold,
  loadThreshold,
  type Threshold,
  type ThresholdOptions,
} from './threshold.ts';
