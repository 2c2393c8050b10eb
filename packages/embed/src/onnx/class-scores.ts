import { UqError } from '@uq/tensor-utils';

const NOT_SCORES = /aux|feat|embed|hidden|pool/i;
/** What exporters call a classifier's scores, the surest first. */
const SCORES = [/^logits?$/i, /logit/i, /prob|softmax|sigmoid|score|pred/i, /./];
/** How near to 1 a float32 comes. A sigmoid that has saturated is taken to be there, so that its logit is finite. */
const NEARLY_ONE = 1 - 2 ** -24;

/** The output that holds a classifier's scores, by its name. */
export function chooseOutput(names: readonly string[], model: string, chosen?: string): string {
  const likely = names.filter((name) => names.length === 1 || !NOT_SCORES.test(name));
  const found =
    chosen === undefined
      ? SCORES.map((form) => likely.filter((name) => form.test(name))).find(({ length }) => length > 0)
      : names.filter((name) => name === chosen);
  if (found?.length === 1) return found[0];
  const message = `${model} has the outputs ${names.join(', ')}. Name that of its logits or probabilities with --output.`;
  throw new UqError('INVALID_OPTION', message);
}

/**
 * A model's `[images, columns]` as a logit or a probability for each class. A single column is that of the second of
 * two classes. Sigmoids of several columns do not sum to 1, so they are turned back into the logits.
 *
 * @param operation - The ONNX operation that gave them.
 */
export function classScores(data: Float32Array, columns: number, operation: string) {
  const sigmoid = operation.endsWith('Sigmoid');
  if (columns > 1) {
    const logit = (p: number) => Math.log(Math.max(p, 2 ** -149) / (1 - Math.min(p, NEARLY_ONE)));
    return { classes: columns, data: sigmoid ? data.map(logit) : data };
  }
  const isProbability = sigmoid || operation === 'Softmax';
  return {
    classes: 2,
    data: Float32Array.from([...data].flatMap((value) => [isProbability ? 1 - value : 0, value])),
  };
}
