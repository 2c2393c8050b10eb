import { argmax } from '../core/arrays/argmax.ts';
import { checkNumber } from '../core/checks/options.ts';
import type { MatrixInput } from '../core/input/matrix.ts';
import type { VectorInput } from '../core/input/vector.ts';
import { probabilitiesOf } from '../core/outputs/checked-outputs.ts';
import type { ClassifierOutputs, LabelsInput } from '../core/outputs/types.ts';
import { ConfidenceBins, calibrationGap, type ReliabilityBin } from './confidence-bins.ts';
import { type ClassOptions, readLabelledRows } from './labelled-rows.ts';

/** Options of {@link ece} and {@link reliabilityBins}. */
export interface CalibrationOptions {
  /** The number of equally wide confidence bins. Default 15. */
  bins?: number;
}

/**
 * The points of a reliability diagram: one for each bin that holds a row.
 *
 * @param probabilities - `[rows, classes]`.
 */
export function reliabilityBins(
  probabilities: MatrixInput,
  labels: VectorInput,
  options?: CalibrationOptions,
): ReliabilityBin[];
/** The same for outputs in any form that `calibrate` takes, and for labels that are names. */
export function reliabilityBins(
  probabilities: ClassifierOutputs,
  labels: LabelsInput,
  options?: CalibrationOptions & ClassOptions,
): ReliabilityBin[];
export function reliabilityBins(
  probabilities: ClassifierOutputs,
  labels: LabelsInput,
  options: CalibrationOptions & ClassOptions = {},
): ReliabilityBin[] {
  const { outputs, truth } = readLabelledRows('probabilities', probabilities, labels, options, ['bins']);
  const bins = checkNumber('bins', options.bins ?? 15, { integer: true, min: 1, max: 1e6 });
  const filling = new ConfidenceBins(bins);
  for (const [i, label] of truth.entries()) {
    const row = probabilitiesOf(outputs, i);
    const predicted = argmax(row);
    filling.add(row[predicted], predicted === label);
  }
  return filling.list();
}

/**
 * Expected calibration error of the top class (Guo et al., 2017): |accuracy − confidence| in each bin, weighted by
 * the bin's share of the rows.
 *
 * @param probabilities - `[rows, classes]`.
 */
export function ece(probabilities: MatrixInput, labels: VectorInput, options?: CalibrationOptions): number;
/** The same for outputs in any form that `calibrate` takes, and for labels that are names. */
export function ece(
  probabilities: ClassifierOutputs,
  labels: LabelsInput,
  options?: CalibrationOptions & ClassOptions,
): number;
export function ece(
  probabilities: ClassifierOutputs,
  labels: LabelsInput,
  options: CalibrationOptions & ClassOptions = {},
): number {
  return calibrationGap(reliabilityBins(probabilities, labels, options));
}
