import type { Attribute } from '../binding/operation.ts';
import type { Issue, Value } from './value.ts';

interface Step {
  name: string;
  attributes: Attribute[];
  /** Each is a constant, or a place among the arguments and the outputs so far. */
  inputs: (Value | number)[];
  count: number;
}

/** The ops that a pure function issued for arguments of one form, to be issued again without its code. */
export class Template {
  private readonly steps: Step[] = [];
  private readonly constants: Value[] = [];
  private readonly places = new Map<Value, Value | number>();
  private size = 0;
  private results: number[] = [];

  constructor(given: Value[]) {
    for (const value of given) this.places.set(value, this.size++);
  }

  /** Notes a tensor that the function made from numbers of its own. */
  addConstant(value: Value): void {
    value.readers++;
    this.constants.push(value);
    this.places.set(value, value);
  }

  /** Notes an op that the function issued. */
  addStep(name: string, attributes: Attribute[], inputs: Value[], outputs: Value[]): void {
    this.steps.push({
      name,
      attributes,
      inputs: inputs.map((value) => this.placeOf(value)),
      count: outputs.length,
    });
    for (const value of outputs) this.places.set(value, this.size++);
  }

  /** Notes what the function returned. */
  end(results: Value[]): this {
    this.results = results.map((value) => this.placeOf(value) as number);
    this.places.clear();
    return this;
  }

  /** The function's results for these arguments. */
  apply(issue: Issue, given: Value[]): Value[] {
    const values = [...given];
    for (const { name, attributes, inputs, count } of this.steps) {
      const found = inputs.map((place) => (typeof place === 'number' ? values[place] : place));
      values.push(...issue(name, attributes, found, count));
    }
    for (let place = given.length; place < values.length; place++)
      if (!this.results.includes(place)) values[place].release();
    return this.results.map((place) => values[place]);
  }

  dispose(): void {
    for (const value of this.constants) value.endRead();
  }

  private placeOf(value: Value): Value | number {
    const place = this.places.get(value);
    if (place === undefined)
      throw new Error('A pure function used a tensor that is not among its arguments.');
    return place;
  }
}
