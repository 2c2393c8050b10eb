import { util } from '@tensorflow/tfjs-core';
import { type Attribute, attribute, DTYPE, type GraphBinding, type Output } from '../binding/operation.ts';
import { describe } from './describe.ts';
import type { Trace } from './trace.ts';
import type { Value } from './value.ts';

/** Runs the ops one after another on the caller's thread. Each may still spread its own work. */
const IN_ORDER = attribute.string('executor_type', 'SINGLE_THREADED_EXECUTOR');

/** TensorFlow optimises a function only if it comes with settings, and these are the defaults. */
const OPTIMISED = attribute.string('config_proto', '');

/** Whether the ops, on average, take less time than handing one to another thread. */
function hasSmallOps({ calls }: Trace): boolean {
  const ops = calls.flatMap(
    ({ signature }) => signature.template?.steps.map((step) => step.signature) ?? signature,
  );
  const sizes = ops.flatMap(({ outputs = [] }) => outputs.map(({ shape }) => util.sizeFromShape(shape)));
  return sizes.reduce((sum, size) => sum + size, 0) < 50_000 * ops.length;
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
    binding.defineGraph(this.name, ...describe(binding, trace, wanted, fuse));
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
