import { util } from '@tensorflow/tfjs-core';
import { addon } from '../binding/load.ts';
import type { Attribute, Output } from '../binding/operation.ts';
import { Graph } from './graph.ts';
import { download, type LazyTensor, runEagerly } from './lazy-tensor.ts';
import { type Signature, Signatures, type TracedFunction } from './signatures.ts';
import { Trace } from './trace.ts';
import { isReplayable } from './traced-function.ts';

/** A graph costs as much to build as several runs of its ops, so a trace must come this often first. */
const HITS_TO_COMPILE = 3;
const [MOST_GRAPHS, MOST_CANDIDATES, MOST_SHAPES_OF_A_FUNCTION] = [24, 64, 256];
/** Fewer ops than this gain nothing from a graph. */
const FEWEST_CALLS = 8;
/** A graph that is quicker than this is not worth handing to another thread. */
const LONG_MILLISECONDS = 25;
/** Of a tensor's largest value. Only for a GPU, whose sums come in no fixed order. */
const TOLERANCE = 0.02;

/** A trace that has been seen. */
interface CacheEntry {
  key: number[];
  hits: number;
  /** Only one that has given the same results as its ops. */
  graph?: Graph;
  /** The quickest run of the graph. */
  milliseconds: number;
}

function allClose(found: ArrayLike<number>, expected: ArrayLike<number>, tolerance: number): boolean {
  let [error, largest] = [0, 0];
  for (let i = 0; i < expected.length; i++) {
    if (!Object.is(found[i], expected[i])) error = Math.max(error, Math.abs(found[i] - expected[i]));
    if (Number.isFinite(expected[i])) largest = Math.max(largest, Math.abs(expected[i]));
  }
  return found.length === expected.length && error <= tolerance * largest;
}

/** What a graph gives, or `undefined` if it fails. Its ops will then either work one by one, or say what is wrong. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function free(results: Output[] = []): void {
  for (const { id } of results) addon.deleteTensor(id);
}

/** Defers ops into traces, and runs each trace that keeps coming as one graph. */
export class Replayer {
  /** How many times a graph ran in place of its ops. */
  replays = 0;
  /** The trace that ops are being added to. */
  open?: Trace;
  /** The pure function that is being traced. */
  tracing?: TracedFunction;
  private readonly signatures = new Signatures();
  /** The traces that have not come often enough yet, the latest first. */
  private candidates: CacheEntry[] = [];
  private readonly compiled: CacheEntry[] = [];
  /** Each pure function's calls, by the shapes of its arguments. `undefined` where it cannot be replayed. */
  private readonly functions = new Map<unknown, Map<string, Signature | undefined>>();
  /** The functions' constants, which last as long as this does. */
  private readonly constants: LazyTensor[] = [];

  /** An op's outputs: to be computed later if it can be deferred, or else at once. */
  dispatch(name: string, attributes: Attribute[], inputs: LazyTensor[], count: number): LazyTensor[] {
    const signature = this.signatures.find(name, attributes, inputs, count);
    let outputs: LazyTensor[];
    if (signature?.outputs) outputs = this.defer(signature, inputs);
    else {
      // A trace that a new op cuts short will not come again, so it stays out of the cache.
      if (signature) this.take()?.interpret();
      else this.open?.flush();
      outputs = runEagerly(name, attributes, inputs, count);
      if (signature) signature.outputs = outputs.map(({ spec }) => spec);
    }
    if (signature) this.tracing?.calls.push({ signature, inputs, outputs });
    else if (this.tracing) this.tracing.incomplete = true;
    return outputs;
  }

  /** Notes a tensor that was made from numbers. If a pure function made it, it is one of its constants. */
  addConstant(tensor: LazyTensor): void {
    if (!this.tracing) return;
    this.tracing.constants.add(tensor);
    tensor.readers++;
  }

  /**
   * Calls a pure function. The first time for each `variant` and shapes of its arguments, `run` runs its code, and
   * nothing is returned. After that it is deferred as one call, whose outputs are returned.
   */
  call(
    compute: unknown,
    variant: number,
    inputs: LazyTensor[],
    run: () => LazyTensor[],
  ): LazyTensor[] | undefined {
    const calls = this.functions.get(compute) ?? new Map<string, Signature | undefined>();
    this.functions.set(compute, calls);
    const key = `${variant} ${inputs.map((input) => `${inputs.indexOf(input)} ${input.key}`)}`;
    const known = calls.get(key);
    if (known && !this.tracing) return this.defer(known, inputs);
    if (this.tracing || calls.has(key) || calls.size === MOST_SHAPES_OF_A_FUNCTION) return void run();
    const body: TracedFunction = { parameters: inputs, constants: new Set(), calls: [], results: [] };
    this.tracing = body;
    try {
      body.results = run();
      calls.set(key, isReplayable(body) ? this.signatures.ofFunction(body) : undefined);
    } finally {
      this.tracing = undefined;
      if (calls.get(key)) this.constants.push(...body.constants);
      else for (const constant of body.constants) constant.endRead();
    }
    return undefined;
  }

  /** Runs the open trace. A long graph runs on another thread. */
  async finish(): Promise<void> {
    const trace = this.take();
    if (!trace) return;
    const entry = this.lookUp(trace.close());
    if (!entry?.graph || entry.milliseconds < LONG_MILLISECONDS) return this.run(trace, entry);
    const start = performance.now();
    const results = await attempt(() => entry.graph?.run(trace, addon.executeOpAsync))?.catch(
      () => undefined,
    );
    entry.milliseconds = Math.min(entry.milliseconds, performance.now() - start);
    // Something may have needed a value meanwhile, and run the ops for it.
    if (trace.done) free(results);
    else this.complete(trace, results);
  }

  dispose(): void {
    this.take()?.interpret();
    for (const { graph } of this.compiled.splice(0)) graph?.dispose();
    for (const constant of this.constants.splice(0)) constant.endRead();
    this.functions.clear();
  }

  private defer(signature: Signature, inputs: LazyTensor[]): LazyTensor[] {
    this.open ??= new Trace((trace) => {
      if (trace !== this.open) return trace.interpret();
      this.open = undefined;
      this.run(trace, this.lookUp(trace.close()));
    });
    return this.open.add(signature, inputs);
  }

  private take(): Trace | undefined {
    const trace = this.open;
    this.open = undefined;
    return trace;
  }

  private lookUp({ key, calls }: Trace): CacheEntry | undefined {
    if (calls.length < FEWEST_CALLS && !calls.some(({ signature }) => signature.body)) return undefined;
    const matches = (entry: CacheEntry) => util.arraysEqual(entry.key, key);
    const compiled = this.compiled.find(matches);
    if (compiled || this.compiled.length === MOST_GRAPHS) return compiled;
    const entry = this.candidates.find(matches) ?? { key, hits: 0, milliseconds: Infinity };
    entry.hits++;
    const others = this.candidates.filter((other) => other !== entry);
    this.candidates = [entry, ...others].slice(0, MOST_CANDIDATES);
    return entry;
  }

  private run(trace: Trace, entry: CacheEntry | undefined): void {
    if (entry?.hits === HITS_TO_COMPILE && !this.compiled.includes(entry)) {
      this.compiled.push(entry);
      entry.graph = this.compile(trace);
      return;
    }
    const start = performance.now();
    const results = attempt(() => entry?.graph?.run(trace, addon.executeOp));
    if (entry?.graph) entry.milliseconds = Math.min(entry.milliseconds, performance.now() - start);
    this.complete(trace, results);
  }

  private complete(trace: Trace, results: Output[] | undefined): void {
    if (results) {
      trace.adopt(results);
      this.replays++;
    } else trace.interpret();
  }

  /** Runs the trace both ways, and keeps the ops' results. Returns the graph if its own were the same. */
  private compile(trace: Trace): Graph | undefined {
    const graph = attempt(() => new Graph(trace));
    const results = attempt(() => graph?.run(trace, addon.executeOp));
    const tolerance = addon.isUsingGpuDevice() ? TOLERANCE : 0;
    const isRight = ({ id }: Output, i: number) => {
      const { handle, spec } = trace.results[i];
      return allClose(download(id, spec), download(handle, spec), tolerance);
    };
    let verified = false;
    try {
      trace.interpret();
      verified = results?.every(isRight) ?? false;
      return verified ? graph : undefined;
    } finally {
      free(results);
      if (!verified) graph?.dispose();
    }
  }
}
