import { type Attribute, attribute, type Binding, DTYPE, type GraphNode } from '../binding/operation.ts';
import type { Signature } from './signatures.ts';
import type { Trace } from './trace.ts';
import { download, type Form, type Value } from './value.ts';

type Place = GraphNode['inputs'][number];

/** A tensor in a graph. */
interface Edge {
  place: Place;
  form: Form;
}

/** How many of an op's first inputs form a list. */
function listedInputs(name: string, count: number): number {
  if (name === 'ConcatV2') return count - 1;
  return name === 'AddN' || name === 'Pack' ? count : 0;
}

/** The op under the name by which TensorFlow's optimiser knows to merge it with its neighbours. */
function mergeable(signature: Signature, inputs: Edge[]): Pick<Signature, 'name' | 'attributes'> {
  const [a, b] = inputs.map(({ form }) => form.shape);
  if (signature.name === 'Add' && a.length > 1 && b.length === 1 && b[0] === a.at(-1))
    return { name: 'BiasAdd', attributes: signature.attributes };
  if (signature.name !== 'BatchMatMulV2' || a.length !== 2 || b.length !== 2) return signature;
  const renamed: Record<string, string> = { adj_x: 'transpose_a', adj_y: 'transpose_b' };
  return {
    name: 'MatMul',
    attributes: signature.attributes.map((one) => ({ ...one, name: renamed[one.name] ?? one.name })),
  };
}

/**
 * The nodes of a trace, and the places of the wanted values. Its scalars come as one vector, after its tensors, because
 * each argument has a cost. An op that repeats another on the same inputs is left out.
 */
export function describe(
  binding: Binding,
  trace: Trace,
  wanted: Value[],
  fuse: boolean,
): [GraphNode[], Place[]] {
  const nodes: GraphNode[] = [];
  const add = (op: string, attributes: Attribute[], more: Partial<GraphNode> = {}): number =>
    nodes.push({ op, attributes, inputs: [], listed: 0, after: [], ...more }) - 1;
  const known = new Map<string, number>();
  const once = (key: string, create: () => number): number =>
    known.get(key) ?? (known.set(key, create()).get(key) as number);
  const parameter = (dtype: number): Place => [add('Placeholder', [attribute.type('dtype', dtype)]), 0];
  const edges = new Map<Value, Edge>();
  const edgeOf = (value: Value) => edges.get(value) as Edge;
  for (const value of trace.tensors)
    edges.set(value, { place: parameter(value.form.dtype), form: value.form });
  if (trace.scalars.length > 0) {
    const count = attribute.int('num', trace.scalars.length);
    const unpacked = add('Unpack', [count], { inputs: [parameter(DTYPE.float32)] });
    for (const [i, value] of trace.scalars.entries())
      edges.set(value, { place: [unpacked, i], form: value.form });
  }

  function constant(value: Value): Edge {
    const { form } = value;
    const numbers = (value.host ?? download(binding, value.resolve(), form)) as Float32Array;
    const bytes = Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength);
    const create = () => add('Const', [attribute.type('dtype', form.dtype)], { handle: value.resolve() });
    return { place: [once(`${value.key}=${bytes.toString('latin1')}`, create), 0], form };
  }

  let lastWithState: number[] = [];
  function addCall(signature: Signature, given: Edge[]): Edge[] {
    const { template, outputs = [] } = signature;
    if (template) {
      const inner = [...given];
      for (const step of template.steps) {
        const inputs = step.inputs.map((place) =>
          typeof place === 'number' ? inner[place] : constant(place),
        );
        inner.push(...addCall(step.signature, inputs));
      }
      return template.results.map((place) => inner[place]);
    }
    const { name, attributes } = fuse ? mergeable(signature, given) : signature;
    const wiring = { inputs: given.map(({ place }) => place), listed: listedInputs(name, given.length) };
    const hasState = given.some(({ form }) => form.dtype === DTYPE.resource);
    const node = hasState
      ? add(name, attributes, { ...wiring, after: lastWithState })
      : once(`${signature.id} ${wiring.inputs}`, () => add(name, attributes, wiring));
    if (hasState) lastWithState = [node];
    return outputs.map((form, i) => ({ place: [node, i], form }));
  }

  for (const { signature, inputs, outputs } of trace.calls) {
    const given = inputs.map((value, i) => (signature.fixed[i] ? constant(value) : edgeOf(value)));
    for (const [i, edge] of addCall(signature, given).entries()) edges.set(outputs[i], edge);
  }
  return [nodes, wanted.map((value) => edgeOf(value).place)];
}
