import { areProbabilities, SUM_TOLERANCE } from '../checks/rounding.ts';
import { checkLogitRow, checkProbabilityRow } from '../checks/row-checks.ts';
import { softmax } from '../special/softmax.ts';
import { appearanceOf, checkAreLogits } from './appearance.ts';
import { MASK_MARKER, maskMarkers } from './mask-marker.ts';
import { type ExpectedOutputs, readOutputs } from './read-outputs.ts';
import type { ClassifierOutputs, ModelOutputs, OutputKind, Outputs } from './types.ts';

/** The outputs without the name that they came under. Of `{ logits, probabilities }`, the preferred one. */
export function unwrapOutputs(
  input: ClassifierOutputs,
  preferred: OutputKind,
): { stated?: OutputKind; values: ModelOutputs } {
  const named = input as Partial<Record<OutputKind, ModelOutputs>> | undefined;
  const stated = ([preferred, 'logits', 'probabilities'] as const).find((kind) => named?.[kind]);
  return { stated, values: (stated ? named?.[stated] : input) as ModelOutputs };
}

/** A checked row of logits, with its markers masked. It is the caller's own row where nothing changes. */
function checkedLogits(row: ArrayLike<number>, index: number): ArrayLike<number> {
  let k = 0;
  while (k < row.length && row[k] > MASK_MARKER && row[k] < Infinity) k++;
  if (k === row.length) return row;
  checkLogitRow(row, index, 'logits');
  if (!Array.prototype.includes.call(row, MASK_MARKER)) return row;
  const copy = Float64Array.from(row);
  maskMarkers(copy);
  return copy;
}

/** The same of probabilities, none of which is then below 0. */
function checkedProbabilities(row: ArrayLike<number>, index: number): ArrayLike<number> {
  let sum = 0;
  let k = 0;
  while (k < row.length && row[k] >= 0) sum += row[k++];
  if (k < row.length || !(Math.abs(sum - 1) <= SUM_TOLERANCE))
    checkProbabilityRow(row, index, 'probabilities');
  return k === row.length ? row : Float64Array.from(row, (value) => Math.max(value, 0));
}

/**
 * Reads the argument of a metric or a detector. Each row is checked as it is fetched.
 *
 * @param name - The argument's name, which says what bare numbers are. "outputs" may be either kind.
 * @internal
 */
export function readCheckedOutputs(
  name: OutputKind | 'outputs',
  input: ClassifierOutputs,
  known: Omit<ExpectedOutputs, 'kind'> = {},
): Outputs {
  const assumed = name === 'outputs' ? 'logits' : name;
  const { stated, values } = unwrapOutputs(input, assumed);
  let outputs = readOutputs(values, { ...known, kind: stated ?? assumed });
  const look = appearanceOf(outputs);
  const either = !stated && (name === 'outputs' || outputs.named);
  // One-hot rows have no look, whether they are probabilities or their logarithms.
  const oneHot = look === 'unknown' && outputs.named && areProbabilities(outputs.row(0));
  if (either && (look === 'probabilities' || oneHot))
    outputs = readOutputs(values, { ...known, kind: 'probabilities' });
  else checkAreLogits(outputs, look, 'give these as { probabilities }');
  const { kind, row } = outputs;
  const check = kind === 'logits' ? checkedLogits : checkedProbabilities;
  return { ...outputs, row: (index) => check(row(index), index) };
}

/** A checked row as logits. Those of probabilities are their logarithms. */
export function logitsOf({ kind, row }: Outputs, index: number): ArrayLike<number> {
  return kind === 'logits' ? row(index) : new Float64Array(row(index)).map(Math.log);
}

/**
 * A checked row as probabilities.
 *
 * @internal
 */
export function probabilitiesOf({ kind, row }: Outputs, index: number): ArrayLike<number> {
  return kind === 'logits' ? softmax(row(index)) : row(index);
}
