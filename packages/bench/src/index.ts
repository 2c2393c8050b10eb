/**
 * The benchmark of the `uq` command, for programs: run it, read its stored tables, and render them. It needs Node.
 *
 * @packageDocumentation
 */
export type { BenchmarkOptions } from './benchmark-options.ts';
export type { SlurmOptions } from './executors/slurm/options.ts';
export { renderTable, type TableFormat } from './report/render-table.ts';
export { type BenchmarkResult, runBenchmark } from './run-benchmark.ts';
export { readTable } from './tables/read-table.ts';
export type { Cell, Claim, Table } from './tables/table.ts';
