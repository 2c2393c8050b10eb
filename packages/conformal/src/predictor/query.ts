import { checkKeys } from '@uq/tensor-utils';
import { checkStillLogits } from '../input/disguise.ts';
import { type Outputs, type OutputsInput, readOutputs } from '../input/outputs.ts';
import { matchContext, type RowContext } from '../input/row-context.ts';
import { type Calibration, isWeighted } from './calibration.ts';

/** New rows, checked against a calibration. */
export interface Query {
  readonly outputs: Outputs;
  /** The index of each row's group. */
  readonly groups?: readonly number[];
  readonly weights?: Float64Array;
}

/** Reads the arguments of a predictor's method. */
export function readQuery(calibration: Calibration, input: OutputsInput, context: RowContext = {}): Query {
  checkKeys('context', context, ['groups', 'weights']);
  const outputs = readOutputs(input, calibration.format);
  if (calibration.look === 'logits') checkStillLogits(outputs, calibration.score.method === 'ecp');
  return { outputs, ...matchContext(context, outputs.rows, calibration.groups, isWeighted(calibration)) };
}
