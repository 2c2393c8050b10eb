import type { Table } from '../tables/table.ts';

/** What a benchmark has found. */
export interface BenchmarkResult {
  /** The chosen tables, in the report's order, filled from every run that the output folder has. */
  tables: Table[];
  /** The absolute path of `report.html`. Absent with `dryRun` and with Slurm, which write no report. */
  report?: string;
  /** How many runs failed. Their cells say why, and the same call tries them again. */
  failed: number;
}
