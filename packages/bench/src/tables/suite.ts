import type { SuiteOptions } from '../runs/profile.ts';
import type { TableDeclaration } from './declaration.ts';

/** One paper's tables. Declaring them reads no data and loads no TensorFlow.js. */
export interface Suite {
  /** Its tables' ids are this, a hyphen and the paper's table number. */
  id: string;
  title: string;
  /** The ids of the tables that hold the paper's main result. Their runs go before any other table's. */
  headlines?: readonly string[];
  tables(options: SuiteOptions): TableDeclaration[];
}
