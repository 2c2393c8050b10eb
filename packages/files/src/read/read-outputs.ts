import { checkChoice } from '@uq/tensor-utils';
import { readLabelledOutputs } from './labelled-outputs.ts';
import { checkReadOptions, type ReadOptions } from './read-options.ts';

/** Options of {@link readOutputs}. */
export interface OutputsOptions extends ReadOptions {
  /** What the numbers are. Default: detected. */
  input?: 'logits' | 'probabilities';
}

/** A model's outputs and their labels. `calibrate` takes `data` as it is. */
export interface FileOutputs {
  /** The rows under the name of what they are, with each row's class from 0. Log-probabilities count as logits. */
  data:
    | {
        /** One value for each class, or one sigmoid output. */
        logits: (Float32Array | Float64Array)[];
        /** Each row's class. */
        labels: Int32Array;
      }
    | {
        /** One value for each class, or one sigmoid output. */
        probabilities: (Float32Array | Float64Array)[];
        /** Each row's class. */
        labels: Int32Array;
      };
  /** The name of each class. Absent where they go by position. */
  classes?: string[];
  /** What was inferred or left out, as `uq` prints it. */
  notes: string[];
}

/** Reads a file of a model's labelled outputs, as `uq calibrate` does. */
export async function readOutputs(path: string, options: OutputsOptions = {}): Promise<FileOutputs> {
  checkReadOptions(path, options, ['input']);
  if (options.input !== undefined) checkChoice('input', options.input, ['logits', 'probabilities']);
  const notes: string[] = [];
  const { kind, rows, labels, classes } = await readLabelledOutputs(path, options, (text) =>
    notes.push(text),
  );
  return {
    data: kind === 'logits' ? { logits: rows, labels } : { probabilities: rows, labels },
    classes,
    notes,
  };
}
