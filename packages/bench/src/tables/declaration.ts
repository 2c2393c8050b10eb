import type { TopLevelSpec } from 'vega-lite';
import type { Job } from '../runs/experiment.ts';
import type { Results } from '../runs/results.ts';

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
  comparisons: readonly { higher: CellAddress; lower: CellAddress }[];
}

/** A chart that is shown under a table. */
export interface ChartDeclaration {
  title: string;
  caption: string;
  /** The jobs that it reads, beyond those of the table's cells. */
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

/** A filled cell. A measured value and a quoted one never share a field. */
export interface Cell {
  row: string;
  column: string;
  measured: { mean: number; std: number; runs: number } | null;
  paper: number | null;
  note?: string;
}

/** What the measurements say of a claim. */
export interface Claim {
  statement: string;
  verdict: 'held' | 'did not hold' | 'inconclusive' | 'not tested';
  evidence: string;
  /** Its comparisons whose means go its way, those whose means do not, and the rest. Absent if it was not tested. */
  comparisons?: { agreeing: number; against: number; unmeasured: number };
}

/** A filled table, as `tables/<id>.json` holds it. */
export interface Table {
  id: string;
  title: string;
  profile: string;
  /** Set where its results are cut: no training behind them took more steps than this. */
  maxSteps?: number;
  notes: readonly string[];
  claims: Claim[];
  cells: Cell[];
}

/** Every job that a table or its charts read. */
export function jobsOf({ cells, charts = [] }: TableDeclaration): Job[] {
  return [
    ...cells.flatMap(({ measure }) => (typeof measure === 'string' ? [] : measure.jobs)),
    ...charts.flatMap(({ jobs = [] }) => jobs),
  ];
}
