import { argmax } from '../core/arrays/argmax.ts';
import { checkNumber } from '../core/checks/options.ts';
import type { MatrixInput } from '../core/input/matrix.ts';
import type { VectorInput } from '../core/input/vector.ts';
import { probabilitiesOf } from '../core/outputs/checked-outputs.ts';
import type { ClassifierOutputs, LabelsInput } from '../core/outputs/types.ts';
import { type ClassOptions, readLabelledRows } from './labelled-rows.ts';

/** Options of {@link ece} and {@link reliabilityBins}. */
export interface CalibrationOptions {
  /** The number of equally wide confidence bins. Default 15. */
  bins?: number;
}

/** The rows whose top probability is above `lower` and at most `upper`. */
export interface ReliabilityBin {
  /** The bin's lower edge, which is not part of it. */
  lower: number;
  /** The bin's upper edge, which is part of it. */
  upper: number;
  /** How many rows fall in the bin: at least 1. */
  count: number;
  /** Their mean top probability. */
  confidence: number;
  /** The share of them whose top class is the true one. */
  accuracy: number;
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
  const totals = Array.from({ length: bins }, () => ({ count: 0, confidence: 0, correct: 0 }));
  truth.forEach((label, i) => {
    const row = probabilitiesOf(outputs, i);
    const predicted = argmax(row);
    // Compared with the edge itself, since the product can slip past it: 0.28 · 25 is above 7.
    const edge = Math.round(row[predicted] * bins);
    const total = totals[Math.min(bins - 1, row[predicted] <= edge / bins ? edge - 1 : edge)];
    total.count++;
    total.confidence += row[predicted];
    total.correct += Number(predicted === label);
  });
  return totals.flatMap(({ count, confidence, correct }, bin) =>
    count === 0
      ? []
      : [
          {
            lower: bin / bins,
            upper: (bin + 1) / bins,
            count,
            confidence: confidence / count,
            accuracy: correct / count,
          },
        ],
  );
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
  let gap = 0;
  let rows = 0;
  for (const { count, confidence, accuracy } of reliabilityBins(probabilities, labels, options)) {
    gap += count * Math.abs(accuracy - confidence);
    rows += count;
  }
  return gap / rows;
}
