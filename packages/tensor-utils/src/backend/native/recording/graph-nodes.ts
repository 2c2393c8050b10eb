import { type Attribute, attribute, DTYPE, type GraphNode } from '../binding/operation.ts';
import { download, type LazyTensor, type TensorSpec } from './lazy-tensor.ts';
import type { Signature } from './signatures.ts';
import type { Trace } from './trace.ts';
import { inline } from './traced-function.ts';

type Endpoint = GraphNode['inputs'][number];

/** A tensor in a graph. */
interface Edge {
  endpoint: Endpoint;
  spec: TensorSpec;
}

/** How many of an op's first inputs spec a list. */
function listedInputs(name: string, count: number): number {
  if (name === 'ConcatV2') return count - 1;
  return name === 'AddN' || name === 'Pack' ? count : 0;
}

/** The op under the name by which TensorFlow's optimiser knows to fuse it with its neighbours. */
function fusable(signature: Signature, inputs: Edge[]): Pick<Signature, 'name' | 'attributes'> {
  const [a, b] = inputs.map(({ spec }) => spec.shape);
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
 * The nodes of a trace, and the endpoints of its results. Its scalars come as one vector, after its tensors, because
 * each argument has a cost. An op that repeats another on the same inputs is left out.
 */
export function graphNodes(trace: Trace, fuse: boolean): [GraphNode[], Endpoint[]] {
  const nodes: GraphNode[] = [];
  const add = (op: string, attributes: Attribute[], more: Partial<GraphNode> = {}): number =>
    nodes.push({ op, attributes, inputs: [], listed: 0, after: [], ...more }) - 1;
  const known = new Map<string, number>();
  const once = (key: string, create: () => number): number =>
    known.get(key) ?? (known.set(key, create()).get(key) as number);
  const parameter = (dtype: number): Endpoint => [add('Placeholder', [attribute.type('dtype', dtype)]), 0];
  const edges = new Map<LazyTensor, Edge>();
  const edgeOf = (tensor: LazyTensor) => edges.get(tensor) as Edge;
  for (const tensor of trace.tensors)
    edges.set(tensor, { endpoint: parameter(tensor.spec.dtype), spec: tensor.spec });
  if (trace.scalars.length > 0) {
    const count = attribute.int('num', trace.scalars.length);
    const unpacked = add('Unpack', [count], { inputs: [parameter(DTYPE.float32)] });
    for (const [i, tensor] of trace.scalars.entries())
      edges.set(tensor, { endpoint: [unpacked, i], spec: tensor.spec });
  }

  function constant(tensor: LazyTensor): Edge {
    const { spec } = tensor;
    const numbers = (tensor.host ?? download(tensor.materialise(), spec)) as Float32Array;
    const bytes = Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength);
    const create = () =>
      add('Const', [attribute.type('dtype', spec.dtype)], { handle: tensor.materialise() });
    return { endpoint: [once(`${tensor.key}=${bytes.toString('latin1')}`, create), 0], spec };
  }

  let lastWithState: number[] = [];
  function addCall(signature: Signature, given: Edge[]): Edge[] {
    if (signature.body) return inline(signature.body, given, constant, addCall);
    const { name, attributes } = fuse ? fusable(signature, given) : signature;
    const wiring = {
      inputs: given.map(({ endpoint }) => endpoint),
      listed: listedInputs(name, given.length),
    };
    const hasState = given.some(({ spec }) => spec.dtype === DTYPE.resource);
    const node = hasState
      ? add(name, attributes, { ...wiring, after: lastWithState })
      : once(`${signature.id} ${wiring.inputs}`, () => add(name, attributes, wiring));
    if (hasState) lastWithState = [node];
    return (signature.outputs ?? []).map((spec, i) => ({ endpoint: [node, i], spec }));
  }

  for (const { signature, inputs, outputs } of trace.calls) {
    const given = inputs.map((tensor, i) => (signature.isStatic[i] ? constant(tensor) : edgeOf(tensor)));
    for (const [i, edge] of addCall(signature, given).entries()) edges.set(outputs[i], edge);
  }
  return [nodes, trace.results.map((tensor) => edgeOf(tensor).endpoint)];
}
