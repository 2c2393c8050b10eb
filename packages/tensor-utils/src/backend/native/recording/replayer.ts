import { addon } from '../binding/load.ts';
import type { Attribute, Output } from '../binding/operation.ts';
import { Graph } from './graph.ts';
import { download, type LazyTensor, runEagerly } from './lazy-tensor.ts';
import { type Signature, Signatures } from './signatures.ts';
import { Trace } from './trace.ts';
import { constantsOf } from './traced-function.ts';

/** A graph costs as much to build as several runs of its ops, so a trace must come this often first. */
const HITS_TO_COMPILE = 3;
const [MOST_GRAPHS, MOST_CANDIDATES, MOST_SHAPES_OF_A_FUNCTION] = [24, 64, 256];
/** Fewer ops than this gain nothing from a graph. */
const FEWEST_CALLS = 8;
/** Of a tensor's largest value. Only for a GPU, whose sums come in no fixed order. */
const TOLERANCE = 0.02;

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

/** Runs the trace both ways, and keeps the ops' results. Returns the graph if its own were the same. */
function compile(trace: Trace): Graph | undefined {
  const graph = attempt(() => new Graph(trace));
  const results = attempt(() => graph?.run(trace));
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
    for (const { id } of results ?? []) addon.deleteTensor(id);
    if (!verified) graph?.dispose();
  }
}

/** Defers ops into traces, and runs each trace that keeps coming as one graph. */
export class Replayer {
  /** How many times a graph ran in place of its ops. */
  replays = 0;
  /** The trace that ops are being added to. */
  private trace = new Trace(() => this.flush());
  private readonly signatures = new Signatures();
  /** How often each trace that has no graph yet has come, by its key. */
  private readonly hits = new Map<string, number>();
  /** By their traces' keys. `undefined` where a graph did not give the same results as its ops. */
  private readonly graphs = new Map<string, Graph | undefined>();
  /** Each pure function's calls, by the shapes of its arguments. `undefined` where it cannot be replayed. */
  private readonly functions = new Map<unknown, Map<string, Signature | undefined>>();
  /** The functions' constants, which last as long as this does. */
  private readonly constants: LazyTensor[] = [];

  /** An op's outputs: to be computed later if it can be deferred, or else at once. */
  dispatch(name: string, attributes: Attribute[], inputs: LazyTensor[], count: number): LazyTensor[] {
    const signature = this.signatures.find(name, attributes, inputs, count);
    if (signature?.outputs) return this.trace.add(signature, inputs);
    // A trace that a new op cuts short will not come again, so it stays out of the cache.
    if (signature) this.take().interpret();
    else this.flush();
    const outputs = runEagerly(name, attributes, inputs, count);
    if (signature) signature.outputs = outputs.map(({ spec }) => spec);
    return outputs;
  }

  /**
   * Calls a pure function. For each `variant` and shapes of its arguments, `run` runs its code, and nothing is returned,
   * until all of its ops have once been deferred. After that it is deferred as one call, whose outputs are returned.
   */
  call(compute: unknown, variant: number, inputs: LazyTensor[], run: () => LazyTensor[]) {
    const calls = this.functions.get(compute) ?? new Map<string, Signature | undefined>();
    this.functions.set(compute, calls);
    const key = `${variant} ${inputs.map((input) => `${inputs.indexOf(input)} ${input.key}`)}`;
    const [known, trace] = [calls.get(key), this.trace];
    if (known) return trace.add(known, inputs);
    const first = trace.calls.length;
    const results = run();
    if (trace !== this.trace || calls.has(key) || calls.size === MOST_SHAPES_OF_A_FUNCTION) return undefined;
    const body = { parameters: inputs, calls: trace.calls.slice(first), results };
    const constants = constantsOf(body);
    for (const constant of constants ?? []) constant.readers++;
    this.constants.push(...(constants ?? []));
    calls.set(key, constants && this.signatures.ofFunction(body));
    return undefined;
  }

  /** Runs the deferred ops: as a graph if they have one, or else one by one. */
  flush(): void {
    const trace = this.take();
    const key = trace.close();
    const results = attempt(() => this.graphs.get(key)?.run(trace));
    if (results) {
      trace.adopt(results);
      this.replays++;
    } else if (this.earnsGraph(key, trace)) this.graphs.set(key, compile(trace));
    else trace.interpret();
  }

  dispose(): void {
    this.take().interpret();
    for (const graph of this.graphs.values()) graph?.dispose();
    for (const constant of this.constants.splice(0)) constant.endRead();
    this.graphs.clear();
    this.functions.clear();
  }

  /** Gives up the present trace, and begins the next. */
  private take(): Trace {
    const { trace } = this;
    this.trace = new Trace(trace.flush);
    return trace;
  }

  /** Counts this coming of a trace, and says whether its graph is to be built now. */
  private earnsGraph(key: string, { calls }: Trace): boolean {
    if (calls.length < FEWEST_CALLS && !calls.some(({ signature }) => signature.body)) return false;
    if (this.graphs.has(key) || this.graphs.size === MOST_GRAPHS) return false;
    if (this.hits.size === MOST_CANDIDATES) this.hits.clear();
    const hits = (this.hits.get(key) ?? 0) + 1;
    this.hits.set(key, hits);
    return hits >= HITS_TO_COMPILE;
  }
}
