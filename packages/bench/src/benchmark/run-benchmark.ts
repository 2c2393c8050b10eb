import type { BenchmarkOptions } from '../options/benchmark-options.ts';
import type { BenchmarkResult } from './benchmark-result.ts';

/**
 * Does what `uq bench` does: runs what the output folder lacks, and writes the tables and the report there. A run that
 * fails or lacks its data is no error: its cells say so. It installs no signal handler and sets no exit code.
 */
export async function runBenchmark(options: BenchmarkOptions = {}): Promise<BenchmarkResult> {
  return (await import('./run-papers.ts')).runPapers(options);
}
