import type { Attribute, GraphBinding, Output } from '../binding/operation.ts';
import { Graph } from './graph.ts';
import { type Signature, Signatures } from './signatures.ts';
import { Template } from './template.ts';
import { Trace } from './trace.ts';
import { download, type Issue, type Value } from './value.ts';

/** A graph costs as much to build as several runs of its ops, so a trace must come this often first. */
const SIGHTINGS = 3;
const [MOST_GRAPHS, MOST_CANDIDATES, MOST_TEMPLATES] = [24, 64, 256];
/** Fewer ops than this gain nothing from a graph. */
const FEWEST_CALLS = 8;
/** A graph that is quicker than this is not worth handing to another thread. */
const LONG_MILLISECONDS = 25;
/** Of a tensor's largest value. Only for merged ops, and for a GPU, whose sums come in no fixed order. */
const TOLERANCE = 0.02;

/** A sequence of ops that has been seen. */
interface Known {
  code: number[];
  sightings: number;
  /** Only one that has given the same results as its ops. */
  graph?: Graph;
  /** The quickest run of the graph. */
  milliseconds: number;
}

function sameCode(first: number[], second: number[]): boolean {
  if (first.length !== second.length) return false;
  for (let i = 0; i < first.length; i++) if (first[i] !== second[i]) return false;
  return true;
}

function agree(found: ArrayLike<number>, expected: ArrayLike<number>, tolerance: number): boolean {
  let [error, largest] = [0, 0];
  for (let i = 0; i < expected.length; i++) {
    if (!Object.is(found[i], expected[i])) error = Math.max(error, Math.abs(found[i] - expected[i]));
    if (Number.isFinite(expected[i])) largest = Math.max(largest, Math.abs(expected[i]));
  }
  return found.length === expected.length && error <= tolerance * largest;
}

/** Makes ops wait, and runs each sequence that keeps coming as one graph. */
export class Replayer {
  /** How many times a graph ran in place of its ops. */
  replays = 0;
  private readonly signatures = new Signatures();
  /** The latest first. */
  private candidates: Known[] = [];
  private readonly tried: Known[] = [];
  /** Each pure function's calls, by the forms of its arguments. `undefined` where no template can stand for it. */
  private readonly templates = new Map<unknown, Map<string, Signature | undefined>>();
  /** The template that takes note of every op at present. */
  recording?: Template<Signature>;
  private open?: Trace;

  constructor(
    private readonly binding: GraphBinding,
    private readonly fuse: boolean,
  ) {}

  /** An op's outputs: to be computed later if the op can wait, or else by `runNow`. */
  issue(name: string, attributes: Attribute[], inputs: Value[], count: number, runNow: Issue): Value[] {
    const signature = this.signatures.find(name, attributes, inputs, count);
    let outputs: Value[];
    if (signature?.outputs) outputs = this.wait(signature, inputs);
    else {
      // What a new op cuts short will not come again.
      if (signature) this.take()?.interpret();
      else this.settle();
      outputs = runNow(name, attributes, inputs, count);
      if (signature) signature.outputs = outputs.map(({ form }) => form);
    }
    this.recording?.addStep(signature, inputs, outputs);
    return outputs;
  }

  /**
   * Calls a pure function. The first time for each `variant` and form of its arguments, `trace` runs its code, and
   * nothing is returned. After that its ops wait as one call, whose outputs are returned.
   */
  call(compute: unknown, variant: number, inputs: Value[], trace: () => Value[]): Value[] | undefined {
    const calls = this.templates.get(compute) ?? new Map<string, Signature | undefined>();
    this.templates.set(compute, calls);
    const key = `${variant} ${inputs.map((value) => `${inputs.indexOf(value)} ${value.key}`)}`;
    const known = calls.get(key);
    if (known && !this.recording) return this.wait(known, inputs);
    if (this.recording || calls.has(key) || calls.size === MOST_TEMPLATES) return void trace();
    const template = new Template<Signature>(inputs);
    this.recording = template;
    try {
      const results = trace();
      const forms = results.map(({ form }) => form);
      calls.set(key, template.end(results) ? this.signatures.of(template, forms) : undefined);
    } finally {
      this.recording = undefined;
      if (!calls.get(key)) template.dispose();
    }
    return undefined;
  }

  /** Carries out the ops that wait. */
  settle(): void {
    this.open?.settle();
  }

  /** The same, if they work on resource variables. Those are shared, so such ops must not wait for long. */
  settleState(): void {
    if (this.open?.hasState) this.settle();
  }

  /** Like `settle`, but a long graph runs on another thread. */
  async finish(): Promise<void> {
    const trace = this.take();
    if (!trace) return;
    const wanted = trace.close();
    const known = this.recognise(trace);
    if (!known?.graph || known.milliseconds < LONG_MILLISECONDS) return this.runClosed(trace, wanted, known);
    const start = performance.now();
    const results = await known.graph.runAsync(trace).catch(() => undefined);
    known.milliseconds = Math.min(known.milliseconds, performance.now() - start);
    // Something may have needed a value meanwhile, and run the ops for it.
    if (trace.done) this.free(results);
    else this.conclude(trace, wanted, results);
  }

  dispose(): void {
    this.take()?.interpret();
    for (const { graph } of this.tried.splice(0)) graph?.dispose();
    for (const calls of this.templates.values()) for (const call of calls.values()) call?.template?.dispose();
    this.templates.clear();
  }

  private wait(signature: Signature, inputs: Value[]): Value[] {
    this.open ??= new Trace(this.binding, (trace) => this.carryOut(trace));
    return this.open.add(signature, signature.outputs ?? [], inputs);
  }

  private take(): Trace | undefined {
    const trace = this.open;
    this.open = undefined;
    return trace;
  }

  private carryOut(trace: Trace): void {
    if (trace !== this.open) trace.interpret();
    else this.runClosed(trace, (this.take() as Trace).close(), this.recognise(trace));
  }

  private recognise({ code, calls }: Trace): Known | undefined {
    if (calls.length < FEWEST_CALLS && !calls.some(({ signature }) => signature.template)) return undefined;
    const matches = (known: Known) => sameCode(known.code, code);
    const tried = this.tried.find(matches);
    if (tried || this.tried.length === MOST_GRAPHS) return tried;
    const known = this.candidates.find(matches) ?? { code, sightings: 0, milliseconds: Infinity };
    const others = this.candidates.filter((other) => other !== known);
    known.sightings++;
    this.candidates = [known, ...others].slice(0, MOST_CANDIDATES);
    return known;
  }

  private runClosed(trace: Trace, wanted: Value[], known: Known | undefined): void {
    if (known?.sightings === SIGHTINGS && !this.tried.includes(known)) {
      this.tried.push(known);
      known.graph = this.buildAndCheck(trace, wanted);
      return;
    }
    let results: Output[] | undefined;
    if (known?.graph) {
      const start = performance.now();
      try {
        results = known.graph.run(trace);
      } catch {
        // The ops themselves will either work, or say what is wrong.
      }
      known.milliseconds = Math.min(known.milliseconds, performance.now() - start);
    }
    this.conclude(trace, wanted, results);
  }

  private conclude(trace: Trace, wanted: Value[], results: Output[] | undefined): void {
    if (results) {
      trace.adopt(wanted, results);
      this.replays++;
    } else trace.interpret();
  }

  /** Runs the trace both ways, and keeps the ops' results. Returns the graph if its own were the same. */
  private buildAndCheck(trace: Trace, wanted: Value[]): Graph | undefined {
    const { binding } = this;
    let graph: Graph | undefined;
    let results: Output[] | undefined;
    let sound = false;
    try {
      graph = new Graph(binding, trace, wanted, this.fuse);
      results = graph.run(trace);
    } catch {
      // TensorFlow refuses some op in a graph, so this trace goes on without one.
    }
    try {
      trace.interpret();
      const tolerance = this.fuse || binding.isUsingGpuDevice() ? TOLERANCE : 0;
      const same = ({ id }: Output, i: number) =>
        agree(
          download(binding, id, wanted[i].form),
          download(binding, wanted[i].handle, wanted[i].form),
          tolerance,
        );
      sound = results?.every(same) ?? false;
      return sound ? graph : undefined;
    } finally {
      this.free(results);
      if (!sound) graph?.dispose();
    }
  }

  private free(results: Output[] = []): void {
    for (const { id } of results) this.binding.deleteTensor(id);
  }
}
