import {
  type LabelsInput,
  type ModelOutputs,
  type OutputFormat,
  type Outputs,
  readClassLabels,
} from '@uq/tensor-utils';
import { type NamedOutputs, readNamedOutputs } from '../input/outputs.ts';
import { type RowContext, readGroups, readWeights } from '../input/row-context.ts';

/** A model's outputs on labelled rows that it did not train on. */
export type CalibrationData<Input = ModelOutputs> = NamedOutputs<Input> &
  RowContext & {
    /** The true class of each row. */
    readonly labels: LabelsInput;
  };

/** Calibration data, read. */
export interface Sample {
  readonly outputs: Outputs;
  readonly labels: Int32Array;
  readonly groups?: readonly string[];
  readonly weights?: Float64Array;
}

/** Reads calibration data, against the format of earlier batches if there were any. */
export function readSample(data: CalibrationData<unknown>, known: Partial<OutputFormat>): Sample {
  const outputs = readNamedOutputs(data, known, { otherKeys: ['groups', 'weights'] });
  return {
    outputs,
    labels: readClassLabels(data.labels, outputs),
    groups: readGroups(data.groups, outputs.rows),
    weights: readWeights(data.weights, outputs.rows),
  };
}

/** Some rows of a sample. Their outputs are not copied. */
export function pickRows({ outputs, labels, groups, weights }: Sample, rows: Int32Array): Sample {
  return {
    outputs: { ...outputs, rows: rows.length, row: (i) => outputs.row(rows[i]) },
    labels: rows.map((i) => labels[i]),
    groups: groups && Array.from(rows, (i) => groups[i]),
    weights: weights && Float64Array.from(rows, (i) => weights[i]),
  };
}
