import { UqError } from '../../core/checks/errors.ts';
import { checkNumber, type NumberLimits } from '../../core/checks/options.ts';
import type { DetectorData, NetworkOutputs } from './types.ts';

/** Rows of one length and one type; at least one. */
export type Table = readonly (Float32Array | Float64Array)[];

/** All that a method has learnt. It is the same whether just fitted or loaded, so both score alike. */
export class Fitted {
  constructor(
    readonly numbers: Record<string, number>,
    readonly tables: Record<string, Table> = {},
  ) {}

  /** A number, which must be within the limits. */
  number(name: string, limits?: NumberLimits): number {
    return checkNumber(name, this.numbers[name], limits);
  }

  /** A table, which must have this many rows and columns where they are given. */
  table(name: string, shape: { rows?: number; columns?: number } = {}): Table {
    const table: Table | undefined = this.tables[name];
    const { rows = table?.length, columns = table?.[0].length } = shape;
    if (table && table.length === rows && table[0].length === columns) return table;
    throw new UqError('INVALID_FILE', `The table ${name} is absent, or has the wrong shape.`);
  }
}

/** Gives each row its score. */
export type Scorer = (outputs: NetworkOutputs) => number[];

/** One post-hoc method. */
export interface Method<Options = object> {
  readonly optionKeys: readonly string[];
  fit(data: DetectorData, options: Options): Fitted;
  /** Checks what was fitted, and returns the function that scores with it. */
  scorer(fitted: Fitted): Scorer;
}
