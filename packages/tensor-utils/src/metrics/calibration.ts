import { argmax } from '../core/arrays/argmax.ts';
import { checkNumber } from '../core/checks/options.ts';
import { probabilitiesOf } from '../core/outputs/checked-outputs.ts';
import type { ClassifierOutputs, LabelsInput } from '../core/outputs/types.ts';
import { binByConfidence, calibrationGap, type ReliabilityBin } from './confidence-bins.ts';
import { type ClassOptions, readLabelledRows } from './labelled-rows.ts';

/** Options of {@link ece} and {@link reliabilityBins}. */
export interface CalibrationOptions extends ClassOptions {
  /** The number of equally wide confidence bins. Default 15. */
  bins?: number;
}

/**
 * The points of a reliability diagram: one for each bin that holds a row.
 *
 * @param probabilities - `[rows, classes]`, or any other form that `calibrate` takes.
 */
export function reliabilityBins(
  probabilities: ClassifierOutputs,
  labels: LabelsInput,
  options: CalibrationOptions = {},
): ReliabilityBin[] {
  const { outputs, truth } = readLabelledRows('probabilities', probabilities, labels, options, ['bins']);
  const bins = checkNumber('bins', options.bins ?? 15, { integer: true, min: 1, max: 1e6 });
  const answers = Array.from(truth, (label, i) => {
    const row = probabilitiesOf(outputs, i);
    const predicted = argmax(row);
    return { confidence: row[predicted], correct: predicted === label };
  });
  return binByConfidence(answers, bins);
}

/**
 * Expected calibration error of the top class (Guo et al., 2017): |accuracy − confidence| in each bin, weighted by
 * the bin's share of the rows.
 *
 * @param probabilities - `[rows, classes]`, or any other form that `calibrate` takes.
 */
export function ece(
  probabilities: ClassifierOutputs,
  labels: LabelsInput,
  options: CalibrationOptions = {},
): number {
  return calibrationGap(reliabilityBins(probabilities, labels, options));
}
