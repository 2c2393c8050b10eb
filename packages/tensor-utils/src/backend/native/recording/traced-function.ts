// A pure function is traced once for each set of shapes, as by JAX's `jit`. A trace then holds it as one call.
import type { LazyTensor } from './lazy-tensor.ts';
import type { Signature, TracedFunction } from './signatures.ts';

/**
 * The constants of a function whose call has just ended, or `undefined` if its ops cannot stand for it on other
 * arguments of the same shapes.
 */
export function constantsOf({ parameters, calls, results }: TracedFunction): LazyTensor[] | undefined {
  const outputs = new Set(calls.flatMap((call) => call.outputs));
  if (new Set(results.filter((result) => outputs.has(result))).size < results.length) return undefined;
  const statics = calls.flatMap(({ signature, inputs }) => inputs.filter((_, i) => signature.isStatic[i]));
  if (statics.some((input) => parameters.includes(input))) return undefined;
  const read = new Set(calls.flatMap((call) => call.inputs));
  const constants = [...read].filter((input) => !outputs.has(input) && !parameters.includes(input));
  // What the function made itself has been disposed by now.
  if (!constants.some(({ live }) => live)) return constants;
  throw new Error('A pure function used a tensor that is not among its arguments.');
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
