import { util } from '@tensorflow/tfjs-core';
import { addon } from '../binding/load.ts';
import { type Attribute, attribute, DTYPE } from '../binding/operation.ts';
import { graphNodes } from './graph-nodes.ts';
import { handlesOf } from './lazy-tensor.ts';
import type { Trace } from './trace.ts';

/** Runs the ops one after another on the caller's thread. Each may still spread its own work. */
const IN_ORDER = attribute.string('executor_type', 'SINGLE_THREADED_EXECUTOR');

/** Whether the ops, on average, take less time than handing one to another thread. */
function hasSmallOps({ calls }: Trace): boolean {
  const ops = calls.flatMap((call) => call.signature.body?.calls ?? call);
  const sizes = ops.flatMap(({ outputs }) => outputs.map(({ spec }) => util.sizeFromShape(spec.shape)));
  return sizes.reduce((sum, size) => sum + size, 0) < 50_000 * ops.length;
}

let graphs = 0;

/** A trace as one function of TensorFlow's. It holds no value but shapes and axes, so it serves every equal trace. */
export class Graph {
  private readonly name = `uq_graph_${graphs++}`;
  private readonly attributes: Attribute[];

  constructor(trace: Trace) {
    this.attributes = !addon.isUsingGpuDevice() && hasSmallOps(trace) ? [IN_ORDER] : [];
    addon.defineGraph(this.name, ...graphNodes(trace));
  }

  /** The trace's results, for its own arguments. `execute` is the addon's `executeOp` or `executeOpAsync`. */
  run<Result>(
    { tensors, scalars, results }: Trace,
    execute: (...call: Parameters<typeof addon.executeOp>) => Result,
  ): Result {
    const handles = handlesOf(tensors);
    if (scalars.length === 0) return execute(this.name, this.attributes, handles, results.length);
    const numbers = new Float32Array(scalars.map(({ host }) => (host as Float32Array)[0]));
    const vector = addon.createTensor([numbers.length], DTYPE.float32, numbers);
    try {
      return execute(this.name, this.attributes, [...handles, vector], results.length);
    } finally {
      addon.deleteTensor(vector);
    }
  }

  dispose(): void {
    addon.removeGraph(this.name);
  }
}
