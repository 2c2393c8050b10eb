// The heavy part of the library. Both builds of the entry load it on demand, as the one ES module that `uq` shares.
import { UqError } from '@uq/tensor-utils';
import type { BenchmarkOptions } from '../options/benchmark-options.ts';
import { packagedCommand } from '../package/package-info.ts';
import { SUITES } from '../suites/index.ts';
import type { BenchmarkResult } from './benchmark-result.ts';
import { resolveOptions } from './resolve-options.ts';
import { runSuites } from './run-suites.ts';

/** Runs the papers' suites for a caller's program. */
export async function runPapers(options: BenchmarkOptions): Promise<BenchmarkResult> {
  const execution = await resolveOptions(options, packagedCommand());
  const { signal } = execution;
  const result = signal?.aborted ? undefined : await runSuites(SUITES, execution);
  if (result && !signal?.aborted) return result;
  const message = 'The signal stopped the benchmark. The same call continues from here.';
  throw new UqError('ABORTED', message, { cause: signal?.reason });
}
