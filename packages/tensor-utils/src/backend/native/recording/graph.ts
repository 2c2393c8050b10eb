import { util } from '@tensorflow/tfjs-core';
import {
  type Attribute,
  attribute,
  DTYPE,
  type GraphBinding,
  type GraphNode,
  type Output,
} from '../binding/operation.ts';
import type { Signature } from './signatures.ts';
import type { Call, Trace } from './trace.ts';
import type { Value } from './value.ts';

type Place = GraphNode['inputs'][number];

/** How many of an op's first inputs form a list. */
function listedInputs({ signature: { name }, inputs }: Call): number {
  if (name === 'ConcatV2') return inputs.length - 1;
  return name === 'AddN' || name === 'Pack' ? inputs.length : 0;
}

/** The op under the name by which TensorFlow's optimiser knows to merge it with its neighbours. */
function mergeable({ signature, inputs }: Call): Pick<Signature, 'name' | 'attributes'> {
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

/** The nodes of a trace. Its scalars come as one vector, after its tensors, because each argument has a cost. */
function describe(trace: Trace, wanted: Value[], fuse: boolean): [GraphNode[], Place[]] {
  const nodes: GraphNode[] = [];
  const add = (op: string, attributes: Attribute[], more: Partial<GraphNode> = {}): number =>
    nodes.push({ op, attributes, inputs: [], listed: 0, after: [], ...more }) - 1;
  const parameter = (dtype: number): Place => [add('Placeholder', [attribute.type('dtype', dtype)]), 0];
  const places = new Map(trace.tensors.map((value) => [value, parameter(value.form.dtype)]));
  if (trace.scalars.length > 0) {
    const count = attribute.int('num', trace.scalars.length);
    const unpacked = add('Unpack', [count], { inputs: [parameter(DTYPE.float32)] });
    for (const [i, value] of trace.scalars.entries()) places.set(value, [unpacked, i]);
  }
  const constants = new Map<string, Place>();
  const constant = (value: Value): Place => {
    const key = `${value.key}=${value.host?.join()}`;
    const dtype = attribute.type('dtype', value.form.dtype);
    if (!constants.has(key)) constants.set(key, [add('Const', [dtype], { handle: value.resolve() }), 0]);
    return constants.get(key) as Place;
  };
  let lastWithState: number[] = [];
  for (const call of trace.calls) {
    const { fixed } = call.signature;
    const { name, attributes } = fuse ? mergeable(call) : call.signature;
    const inputs = call.inputs.map((value, i) => (fixed[i] ? constant(value) : (places.get(value) as Place)));
    const hasState = call.inputs.some(({ form }) => form.dtype === DTYPE.resource);
    const node = add(name, attributes, {
      inputs,
      listed: listedInputs(call),
      after: hasState ? lastWithState : [],
    });
    if (hasState) lastWithState = [node];
    for (const [i, output] of call.outputs.entries()) places.set(output, [node, i]);
  }
  return [nodes, wanted.map((value) => places.get(value) as Place)];
}

/** Runs the ops one after another on the caller's thread. Each may still spread its own work. */
const IN_ORDER = attribute.string('executor_type', 'SINGLE_THREADED_EXECUTOR');

/** TensorFlow optimises a function only if it comes with settings, and these are the defaults. */
const OPTIMISED = attribute.string('config_proto', '');

/** Whether the ops, on average, take less time than handing one to another thread. */
function hasSmallOps({ calls }: Trace): boolean {
  const sizes = calls.flatMap(({ outputs }) => outputs.map(({ form }) => util.sizeFromShape(form.shape)));
  return sizes.reduce((sum, size) => sum + size, 0) < 50_000 * calls.length;
}

let graphs = 0;

/** A trace as one function of TensorFlow's. It holds no value but shapes and axes, so it serves every equal trace. */
export class Graph {
  private readonly name = `uq_graph_${graphs++}`;
  private readonly results: number;
  private readonly attributes: Attribute[];

  constructor(
    private readonly binding: GraphBinding,
    trace: Trace,
    wanted: Value[],
    fuse: boolean,
  ) {
    this.results = wanted.length;
    this.attributes = !binding.isUsingGpuDevice() && hasSmallOps(trace) ? [IN_ORDER] : [];
    if (fuse) this.attributes.push(OPTIMISED);
    binding.defineGraph(this.name, ...describe(trace, wanted, fuse));
  }

  /** The wanted values, for this trace's arguments. */
  run(trace: Trace): Output[] {
    const { binding, name, attributes, results } = this;
    return this.withArguments(trace, (ids) => binding.executeOp(name, attributes, ids, results));
  }

  /** The same, on another thread. */
  async runAsync(trace: Trace): Promise<Output[]> {
    const { binding, name, attributes, results } = this;
    return this.withArguments(trace, (ids) => binding.executeOpAsync(name, attributes, ids, results));
  }

  dispose(): void {
    this.binding.removeGraph(this.name);
  }

  private withArguments<T>({ tensors, scalars }: Trace, execute: (handles: number[]) => T): T {
    const handles = tensors.map((value) => value.resolve());
    if (scalars.length === 0) return execute(handles);
    const numbers = new Float32Array(scalars.length);
    for (const [i, { host }] of scalars.entries()) numbers[i] = (host as Float32Array)[0];
    const vector = this.binding.createTensor([numbers.length], DTYPE.float32, numbers);
    try {
      return execute([...handles, vector]);
    } finally {
      this.binding.deleteTensor(vector);
    }
  }
}
