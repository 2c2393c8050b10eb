import { type Binding, DTYPE, type Output } from '../binding/operation.ts';
import type { Signature } from './signatures.ts';
import { type Form, type Pending, Value } from './value.ts';

/** One op that waits. */
export interface Call {
  signature: Signature;
  inputs: Value[];
  outputs: Value[];
}

/** In a trace's code, the first use of a value from outside. */
const [NEW_TENSOR, NEW_SCALAR] = [-1, -2];

let traces = 0;

/** Ops that wait, in the order that they were asked for. */
export class Trace implements Pending {
  readonly calls: Call[] = [];
  /** The ops, their shapes and their wiring, but no tensor's value. Traces with equal code are one function. */
  readonly code: number[] = [];
  /** Its arguments: the tensors from outside, and the float32 scalars, in the order of first use. */
  readonly tensors: Value[] = [];
  readonly scalars: Value[] = [];
  /** Whether it works on a resource variable. */
  hasState = false;
  /** Whether its ops have run, or failed. */
  done = false;
  private readonly number = traces++;
  private slots = 0;

  /** @param runner - Carries it out when one of its values is needed. */
  constructor(
    private readonly binding: Binding,
    private readonly runner: (trace: Trace) => void,
  ) {}

  /** Appends an op, and returns its outputs-to-be. */
  add(signature: Signature, forms: Form[], inputs: Value[]): Value[] {
    const { code } = this;
    for (const input of inputs)
      if (input.failure || (input.pending && input.pending !== this)) input.resolve();
    code.push(signature.id);
    for (let i = 0; i < inputs.length; i++) {
      const input = inputs[i];
      input.readers++;
      if (signature.fixed[i]) continue;
      if (input.trace === this.number) code.push(input.slot);
      else code.push(this.takeArgument(input));
    }
    const outputs = forms.map((form) => {
      const output = new Value(this.binding, form);
      output.pending = this;
      return this.place(output);
    });
    this.calls.push({ signature, inputs, outputs });
    return outputs;
  }

  settle(): void {
    if (!this.done) this.runner(this);
  }

  /** The values that are still wanted, whose places end the code. Call it once, after the last op. */
  close(): Value[] {
    const wanted: Value[] = [];
    this.code.push(0);
    for (const { outputs } of this.calls) {
      for (const output of outputs) {
        if (!output.kept) continue;
        wanted.push(output);
        this.code.push(output.slot);
      }
    }
    return wanted;
  }

  /** Runs the ops one by one, exactly as if they had never waited. After a failure, what was not computed holds it. */
  interpret(): void {
    this.done = true;
    let failure: unknown;
    for (const { signature, inputs, outputs } of this.calls) {
      try {
        if (failure) throw failure;
        const handles = inputs.map((input) => input.resolve());
        const found =
          signature.template?.interpret(this.binding, handles) ??
          this.binding.executeOp(signature.name, signature.attributes, handles, outputs.length);
        for (const [i, output] of outputs.entries()) output.fill(found[i]);
      } catch (error) {
        failure = error;
        for (const output of outputs) Object.assign(output, { failure, pending: undefined });
      }
      for (const input of inputs) input.endRead();
    }
    if (failure) throw failure;
  }

  /** Takes a graph's results for the wanted values, in place of running the ops. */
  adopt(wanted: Value[], results: Output[]): void {
    this.done = true;
    for (const [i, value] of wanted.entries()) value.fill(results[i]);
    for (const { inputs } of this.calls) for (const input of inputs) input.endRead();
  }

  private takeArgument(value: Value): number {
    const scalar = value.host instanceof Float32Array;
    (scalar ? this.scalars : this.tensors).push(this.place(value));
    this.hasState ||= value.form.dtype === DTYPE.resource;
    return scalar ? NEW_SCALAR : NEW_TENSOR;
  }

  private place(value: Value): Value {
    value.trace = this.number;
    value.slot = this.slots++;
    return value;
  }
}
