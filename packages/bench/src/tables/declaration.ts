import type { TopLevelSpec } from 'vega-lite';
import type { Job } from '../runs/experiment.ts';
import type { Results } from '../runs/results.ts';
import type { Table } from './table.ts';

/** One cell: what the paper prints there, and how we measure it. */
export interface CellDeclaration {
  row: string;
  /** In "Group: name", the group becomes an upper heading. */
  column: string;
  /** Absent where the paper has no such cell, or its text has lost the value. */
  paper?: number | null;
  /** The repeats to average and the metric to read from each, or a sentence that says why nothing is run. */
  measure: { jobs: readonly Job[]; metric: string } | string;
  note?: string | ((results: Results) => string | undefined);
}

/** A cell's row and column. */
export type CellAddress = readonly [row: string, column: string];

/** Something that a paper says its table shows, as cells that should exceed other cells. */
export interface ClaimDeclaration {
  statement: string;
  /** Those that have the same `effect` are pooled, as one method's lead over another in several domains is. */
  comparisons: readonly { higher: CellAddress; lower: CellAddress; effect?: string }[];
  /** In place of the suite's. */
  margin?: number;
}

/** A chart that is shown under a table. */
export interface ChartDeclaration {
  title: string;
  caption: string;
  /** The jobs that it reads, beyond those of the table's cells. It is drawn once one of them has finished. */
  jobs?: readonly Job[];
  /** A Vega-Lite specification with its data inline, or `undefined` where there is nothing to draw. */
  spec(results: Results, table: Table): TopLevelSpec | undefined;
}

/** A table: the runs that it needs, and how to read them. */
export interface TableDeclaration {
  id: string;
  title: string;
  /** The protocol, and each stand-in data set or smaller network. */
  notes: readonly string[];
  cells: readonly CellDeclaration[];
  claims?: readonly ClaimDeclaration[];
  charts?: readonly ChartDeclaration[];
}

/** Every job that a table or its charts read. */
export function jobsOf({ cells, charts = [] }: TableDeclaration): Job[] {
  return [
    ...cells.flatMap(({ measure }) => (typeof measure === 'string' ? [] : measure.jobs)),
    ...charts.flatMap(({ jobs = [] }) => jobs),
  ];
}
