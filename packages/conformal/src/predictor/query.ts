import {
  appearanceOf,
  checkAreLogits,
  checkKeys,
  type ModelOutputs,
  type Outputs,
  readOutputs,
} from '@uq/tensor-utils';
import { matchContext, type RowContext } from '../input/row-context.ts';
import { type Calibration, isWeighted } from './calibration.ts';

/** New rows, checked against a calibration. */
export interface Query {
  readonly outputs: Outputs;
  /** The index of each row's group. */
  readonly groups?: readonly number[];
  readonly weights?: Float64Array;
}

/** Reads new outputs, which must not have been through a softmax if calibration's had not. */
export function readNewOutputs({ format, look, score }: Calibration, input: ModelOutputs): Outputs {
  const outputs = readOutputs(input, format);
  // Version 1 took any sigmoid column for logits.
  if (look === 'logits' ? format.columns > 1 || score.version > 1 : look === 'log-probabilities')
    checkAreLogits(outputs, appearanceOf(outputs), 'calibrate on outputs like these', score.method === 'ecp');
  return outputs;
}

/** Reads the arguments of a predictor's method. */
export function readQuery(calibration: Calibration, input: ModelOutputs, context: RowContext = {}): Query {
  checkKeys('context', context, ['groups', 'weights']);
  const outputs = readNewOutputs(calibration, input);
  return { outputs, ...matchContext(context, outputs.rows, calibration.groups, isWeighted(calibration)) };
}
