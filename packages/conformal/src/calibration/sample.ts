import {
  type LabelsInput,
  type ModelOutputs,
  type OutputFormat,
  type Outputs,
  readClassLabels,
  UqError,
} from '@uq/tensor-utils';
import { type NamedOutputs, readNamedOutputs } from '../input/outputs.ts';
import { type RowContext, readGroups, readWeights } from '../input/row-context.ts';

/** A model's outputs on labelled rows that it did not train on. */
export type CalibrationData<Input = ModelOutputs> = NamedOutputs<Input> &
  RowContext & {
    /** The true class of each row. */
    readonly labels: LabelsInput;
  };

/** What is known of each calibration row beside its output. */
export interface Annotations {
  readonly labels: Int32Array;
  readonly groups?: readonly string[];
  readonly weights?: Float64Array;
}

/** Calibration data, read. */
export interface Sample extends Annotations {
  readonly outputs: Outputs;
}

/** Reads calibration data, against the format of earlier batches if there were any. */
export function readSample(data: CalibrationData<unknown>, known: Partial<OutputFormat>): Sample {
  const outputs = readNamedOutputs(data, ['labels', 'groups', 'weights'], known);
  return {
    outputs,
    labels: readClassLabels(data.labels, outputs),
    groups: readGroups(data.groups, outputs.rows),
    weights: readWeights(data.weights, outputs.rows),
  };
}

/** Throws unless a batch has groups and weights exactly where the first had. */
export function checkSameAnnotations(first: Annotations, next: Annotations): void {
  for (const name of ['groups', 'weights'] as const) {
    if (!first[name] !== !next[name]) {
      throw new UqError(
        'INVALID_INPUT',
        `Only some batches have ${name}. Give them in every batch, or in none.`,
      );
    }
  }
}

/** The annotations of several batches, end to end. */
export function joinAnnotations(batches: readonly Annotations[]): Annotations {
  return {
    labels: Int32Array.from(batches.flatMap(({ labels }) => Array.from(labels))),
    groups: batches[0].groups && batches.flatMap(({ groups }) => groups ?? []),
    weights:
      batches[0].weights && Float64Array.from(batches.flatMap(({ weights }) => Array.from(weights ?? []))),
  };
}

/** The annotations of the listed rows. */
export function pickAnnotations({ labels, groups, weights }: Annotations, rows: Int32Array): Annotations {
  return {
    labels: rows.map((i) => labels[i]),
    groups: groups && Array.from(rows, (i) => groups[i]),
    weights: weights && Float64Array.from(rows, (i) => weights[i]),
  };
}
