import { addon } from '../binding/load.ts';
import { DTYPE } from '../binding/operation.ts';
import { graphNodes } from './graph-nodes.ts';
import { handlesOf } from './lazy-tensor.ts';
import type { Trace } from './trace.ts';

let graphs = 0;

/** A trace as one function of TensorFlow's. It holds no value but shapes and axes, so it serves every equal trace. */
export class Graph {
  private readonly name = `uq_graph_${graphs++}`;

  constructor(trace: Trace) {
    addon.defineGraph(this.name, ...graphNodes(trace));
  }

  /** The trace's results, for its own arguments. `execute` is the addon's `executeOp` or `executeOpAsync`. */
  run<Result>(
    { tensors, scalars, results }: Trace,
    execute: (...call: Parameters<typeof addon.executeOp>) => Result,
  ): Result {
    const handles = handlesOf(tensors);
    if (scalars.length === 0) return execute(this.name, [], handles, results.length);
    const numbers = new Float32Array(scalars.map(({ host }) => (host as Float32Array)[0]));
    const vector = addon.createTensor([numbers.length], DTYPE.float32, numbers);
    try {
      return execute(this.name, [], [...handles, vector], results.length);
    } finally {
      addon.deleteTensor(vector);
    }
  }

  dispose(): void {
    addon.removeGraph(this.name);
  }
}
