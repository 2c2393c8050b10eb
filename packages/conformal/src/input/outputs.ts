import {
  appearanceOf,
  checkAreLogits,
  checkKeys,
  type Label,
  type ModelOutputs,
  type NamedRow,
  type NumericOutputs,
  type OutputFormat,
  type Outputs,
  readClasses,
  readOutputs,
  UqError,
} from '@uq/tensor-utils';
import { rulesOf, SCORE_VERSION } from '../engine/versions.ts';

/** What sets hold: the type of the option `classes`, or else indices for bare numbers and text for rows with names. */
export type ClassName<Name extends Label, Input> = [Name] extends [never]
  ? [unknown extends Input ? NumericOutputs : Input] extends [NumericOutputs]
    ? number
    : [Input] extends [readonly NamedRow[] | NamedRow]
      ? string
      : Label
  : Name;

/** Outputs under the name of what they are. Exactly one of the two is given. */
export type NamedOutputs<Input = ModelOutputs> = {
  /** The outputs before any softmax or sigmoid. -Infinity and -9999 mask a class. */
  readonly logits?: Input;
  /** The outputs after the softmax or sigmoid, for every class. */
  readonly probabilities?: Input;
} & (
  | (Record<'logits', ModelOutputs> & Partial<Record<'probabilities', undefined>>)
  | (Record<'probabilities', ModelOutputs> & Partial<Record<'logits', undefined>>)
);

/** What to do with probabilities that were given as logits. */
export const AS_PROBABILITIES = 'calibrate on { probabilities }';

/**
 * Reads `data.logits` or `data.probabilities`.
 *
 * @param known - Options with `classes`, or the format of earlier data.
 * @param form - What `data` may hold beside outputs and labels, and whether a row has just one true class.
 */
export function readNamedOutputs(
  data: NamedOutputs<unknown> & { readonly labels?: unknown },
  known: Partial<OutputFormat>,
  form: { otherKeys?: string[]; exclusive?: boolean } = {},
): Outputs {
  checkKeys('data', data, ['logits', 'probabilities', 'labels', ...(form.otherKeys ?? [])]);
  if ((data.logits === undefined) === (data.probabilities === undefined)) {
    throw new UqError(
      'INVALID_INPUT',
      'data must have either logits or probabilities. Give exactly one of them.',
    );
  }
  const given = data.logits === undefined ? 'probabilities' : 'logits';
  const { kind = given, columns, classes } = known;
  const expected = { kind, columns, classes: readClasses(classes), labels: data.labels };
  const outputs = readOutputs(data[given] as ModelOutputs, expected, form.exclusive);
  if (kind === given || outputs.named === 'tokens') return outputs;
  throw new UqError('INVALID_INPUT', `data has ${given}, but earlier data had ${kind}. Give ${kind}.`);
}

/** Returns the outputs, unless they were given as logits and hold probabilities, and this format version minds. */
export function refuseProbabilities(outputs: Outputs, version = SCORE_VERSION): Outputs {
  if (rulesOf(version).checksLogits) checkAreLogits(outputs, appearanceOf(outputs), AS_PROBABILITIES);
  return outputs;
}

/** The format alone, which keeps none of the caller's data alive. */
export function formatOf({ kind, columns, classCount, classes }: OutputFormat): OutputFormat {
  return { kind, columns, classCount, classes };
}

/** Throws unless there is at least one row. */
export function checkHasRows({ rows, kind }: Outputs): void {
  if (rows === 0) throw new UqError('TOO_FEW_ROWS', `${kind} has no rows. Give at least 1.`);
}

/** A set of columns as the caller names them. */
export function nameSet<Name extends Label>(set: number[], { classes }: OutputFormat): Name[] {
  return (classes ? set.map((k) => classes[k]) : set) as Name[];
}
