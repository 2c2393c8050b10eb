import {
  appearanceOf,
  checkAreLogits,
  checkKeys,
  type ModelOutputs,
  type Outputs,
  readOutputs,
} from '@uq/tensor-utils';
import { rulesOf } from '../engine/versions.ts';
import { matchContext, type RowContext } from '../input/row-context.ts';
import type { Calibration } from './calibration.ts';
import { isWeighted } from './score-table.ts';

/** New rows, checked against a calibration. */
export interface Query {
  readonly outputs: Outputs;
  /** The index of each row's group. */
  readonly groups?: readonly number[];
  readonly weights?: Float64Array;
}

/** Reads new outputs, which must not have been through a softmax if calibration's had not. */
export function readNewOutputs({ format, appearance, score }: Calibration, input: ModelOutputs): Outputs {
  const outputs = readOutputs(input, format);
  const checks = format.columns > 1 || rulesOf(score.version).checksLogits;
  if (checks && (appearance === 'logits' || appearance === 'log-probabilities'))
    checkAreLogits(outputs, appearanceOf(outputs), 'calibrate on outputs like these', score.method === 'ecp');
  return outputs;
}

/** Reads the arguments of a predictor's method. */
export function readQuery(calibration: Calibration, input: ModelOutputs, context: RowContext = {}): Query {
  checkKeys('context', context, ['groups', 'weights']);
  const outputs = readNewOutputs(calibration, input);
  return { outputs, ...matchContext(context, outputs.rows, calibration.groups, isWeighted(calibration)) };
}
