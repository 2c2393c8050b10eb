// A pure function is traced once for each set of shapes, as by JAX's `jit`. A trace then holds it as one call.
import type { LazyTensor } from './lazy-tensor.ts';
import type { Signature, TracedFunction } from './signatures.ts';

/** Whether the ops that were traced can stand for the function on any other arguments of the same shapes. */
export function isReplayable({ parameters, constants, calls, results, incomplete }: TracedFunction): boolean {
  if (incomplete) return false;
  const outputs = new Set(calls.flatMap((call) => call.outputs));
  const known = new Set([...parameters, ...constants, ...outputs]);
  if (![...calls.flatMap((call) => call.inputs), ...results].every((tensor) => known.has(tensor))) {
    throw new Error('A pure function used a tensor that is not among its arguments.');
  }
  const hasStaticShapes = calls.every(({ signature, inputs }) =>
    inputs.every((input, i) => !signature.isStatic[i] || constants.has(input)),
  );
  return hasStaticShapes && new Set(results.filter((result) => outputs.has(result))).size === results.length;
}

/** Applies the function to any kind of value, by calling `constant` for its constants and `apply` for each op. */
export function inline<Value>(
  { parameters, calls, results }: TracedFunction,
  args: Value[],
  constant: (tensor: LazyTensor) => Value,
  apply: (signature: Signature, inputs: Value[]) => Value[],
): Value[] {
  const values = new Map(parameters.map((parameter, i) => [parameter, args[i]]));
  const lookUp = (tensor: LazyTensor) => values.get(tensor) ?? constant(tensor);
  for (const { signature, inputs, outputs } of calls) {
    for (const [i, value] of apply(signature, inputs.map(lookUp)).entries()) values.set(outputs[i], value);
  }
  return results.map(lookUp);
}
