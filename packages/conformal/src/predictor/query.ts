import { checkKeys, describeValue, UqError } from '@uq/tensor-utils';
import { listSome } from '../input/classes.ts';
import { checkStillLogits } from '../input/disguise.ts';
import { type Outputs, type OutputsInput, readOutputs } from '../input/outputs.ts';
import { type RowContext, readGroups, readWeights } from '../input/row-context.ts';
import { type Calibration, isWeighted } from './calibration.ts';

/** New rows, checked against a calibration. */
export interface Query {
  readonly outputs: Outputs;
  /** The index of each row's group. */
  readonly groups?: readonly number[];
  readonly weights?: Float64Array;
}

function checkGiven(name: keyof RowContext, context: RowContext, needed: boolean): void {
  if (needed === (context[name] !== undefined)) return;
  throw new UqError(
    'INVALID_INPUT',
    needed
      ? `This predictor was calibrated with ${name}. Give { ${name} } for the new rows too, as the last argument.`
      : `This predictor was calibrated without ${name}. Leave them out, or calibrate with ${name} in the data.`,
  );
}

function findGroups(names: readonly string[], known: readonly string[]): number[] {
  const indices = new Map(known.map((name, index) => [name, index]));
  return names.map((name, i) => {
    const index = indices.get(name);
    if (index !== undefined) return index;
    throw new UqError(
      'INVALID_INPUT',
      `groups row ${i} is ${describeValue(name)}, but calibration had only ${listSome(known)}. Calibrate with rows of that group.`,
    );
  });
}

/** Reads the arguments of a predictor's method. */
export function readQuery(calibration: Calibration, input: OutputsInput, context: RowContext = {}): Query {
  checkKeys('context', context, ['groups', 'weights']);
  const outputs = readOutputs(input, calibration.format);
  if (calibration.look === 'logits') checkStillLogits(outputs, calibration.score.method === 'ecp');
  if (outputs.rows > 0) {
    checkGiven('groups', context, calibration.groups !== undefined);
    checkGiven('weights', context, isWeighted(calibration));
  }
  const groups = readGroups(context.groups, outputs.rows);
  return {
    outputs,
    groups: groups && findGroups(groups, calibration.groups ?? []),
    weights: readWeights(context.weights, outputs.rows),
  };
}
