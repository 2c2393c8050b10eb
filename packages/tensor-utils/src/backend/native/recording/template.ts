import type { Binding, Output } from '../binding/operation.ts';
import type { Value } from './value.ts';

/** One op of a template. */
interface Step<Op> {
  signature: Op;
  /** Each is a constant, or a place among the arguments and the outputs so far. */
  inputs: (Value | number)[];
  count: number;
}

/** What a template needs to know of an op. */
interface Described {
  name: string;
  attributes: Parameters<Binding['executeOp']>[1];
  fixed: boolean[];
}

/** The ops that a pure function issued for arguments of one form. A trace holds them as one call. */
export class Template<Op extends Described> {
  readonly steps: Step<Op>[] = [];
  /** The places of what the function returned. */
  results: number[] = [];
  private readonly constants: Value[] = [];
  private readonly places = new Map<Value, Value | number>();
  /** For each place that is read, the last step that reads it. */
  private readonly lastReads: number[] = [];
  private size = 0;
  private sound = true;
  private readonly arity: number;

  constructor(given: readonly Value[]) {
    this.arity = given.length;
    for (const value of given) this.places.set(value, this.size++);
  }

  /** Notes a tensor that the function made from numbers of its own. */
  addConstant(value: Value): void {
    value.readers++;
    this.constants.push(value);
    this.places.set(value, value);
  }

  /** Notes an op that the function issued. It has no signature if it cannot wait. */
  addStep(signature: Op | undefined, given: Value[], outputs: Value[]): void {
    const inputs = given.map((value) => this.placeOf(value));
    for (const [i, place] of inputs.entries()) {
      if (typeof place !== 'number') continue;
      this.lastReads[place] = this.steps.length;
      // An argument's values would decide a shape.
      if (signature?.fixed[i]) this.sound = false;
    }
    if (signature) this.steps.push({ signature, inputs, count: outputs.length });
    else this.sound = false;
    for (const value of outputs) this.places.set(value, this.size++);
  }

  /** Notes what the function returned, and says whether the template can stand for it. */
  end(results: Value[]): boolean {
    const places = results.map((value) => this.placeOf(value));
    this.results = [...new Set(places)].filter(
      (place): place is number => typeof place === 'number' && place >= this.arity,
    );
    for (const place of this.results) this.lastReads[place] = Infinity;
    this.places.clear();
    return this.sound && this.results.length === results.length;
  }

  /** Runs the ops one by one on these handles. Each value is freed after its last use. */
  interpret(binding: Binding, handles: number[]): Output[] {
    const own = new Map<number, Output>();
    let size = handles.length;
    try {
      for (const [step, { signature, inputs, count }] of this.steps.entries()) {
        const ids = inputs.map((place) =>
          typeof place === 'number' ? (own.get(place)?.id ?? handles[place]) : place.resolve(),
        );
        const first = size;
        for (const output of binding.executeOp(signature.name, signature.attributes, ids, count))
          own.set(size++, output);
        for (const place of [...inputs, ...Array.from({ length: count }, (_, i) => first + i)]) {
          if (typeof place !== 'number' || !own.has(place) || this.lastReads[place] > step) continue;
          binding.deleteTensor((own.get(place) as Output).id);
          own.delete(place);
        }
      }
    } catch (error) {
      for (const { id } of own.values()) binding.deleteTensor(id);
      throw error;
    }
    return this.results.map((place) => own.get(place) as Output);
  }

  dispose(): void {
    for (const value of this.constants.splice(0)) value.endRead();
  }

  private placeOf(value: Value): Value | number {
    const place = this.places.get(value);
    if (place === undefined)
      throw new Error('A pure function used a tensor that is not among its arguments.');
    return place;
  }
}
