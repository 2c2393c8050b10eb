import { areProbabilities } from '../checks/rounding.ts';
import { checkLogitRow, checkProbabilityRow } from '../checks/row-checks.ts';
import { softmax } from '../special/softmax.ts';
import { checkAreLogits, lookOf } from './look.ts';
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

/** A checked row: markers masked, and no probability below 0. It is the caller's own row where nothing changes. */
function checkedRow({ kind, row }: Outputs, index: number): ArrayLike<number> {
  const values = row(index);
  (kind === 'logits' ? checkLogitRow : checkProbabilityRow)(values, index, kind);
  for (let k = 0; k < values.length; k++) {
    if (kind === 'logits' ? values[k] !== MASK_MARKER : values[k] >= 0) continue;
    if (kind === 'probabilities') return Float64Array.from(values, (value) => Math.max(value, 0));
    const copy = Float64Array.from(values);
    maskMarkers(copy);
    return copy;
  }
  return values;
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
  const look = lookOf(outputs);
  const either = !stated && (name === 'outputs' || outputs.named);
  // One-hot rows have no look, whether they are probabilities or their logarithms.
  const oneHot = look === 'unknown' && outputs.named && areProbabilities(outputs.row(0));
  if (either && (look === 'probabilities' || oneHot))
    outputs = readOutputs(values, { ...known, kind: 'probabilities' });
  else checkAreLogits(outputs, look, 'give these as { probabilities }');
  const unchecked = outputs;
  return { ...outputs, row: (index) => checkedRow(unchecked, index) };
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
