import { on } from 'node:events';
import { errorMessage } from '@uq/tensor-utils';
import { LocalRunner } from '../runs/local-runner.ts';
import { openResults } from '../runs/open-results.ts';
import type { ReadyJob } from '../runs/plan.ts';
import type { Assignment, Runner } from '../runs/runner.ts';
import { jobsIn, selectTables } from '../tables/select-tables.ts';
import type { Suite } from '../tables/suite.ts';

/** What a worker is asked: one call of a {@link Runner}. */
export interface Order {
  method: 'run' | 'measure';
  key: string;
  assignment: Assignment;
}

/** What a worker tells. `ready` comes once, and each order ends with `value` or `error`. */
export type Reply =
  | { kind: 'ready' }
  | { kind: 'progress'; share: number }
  | { kind: 'say'; message: string }
  | { kind: 'value'; value: unknown }
  | { kind: 'error'; message: string };

/** The parent may have gone, and there is then nobody to tell. */
function reply(message: Reply): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, undefined, undefined, resolve));
}

async function prepare(suites: readonly Suite[], assignment: Assignment, signal: AbortSignal) {
  const results = await openResults(jobsIn(selectTables(suites, assignment)), assignment);
  const ready = [...results.plan.values()].filter((planned) => 'key' in planned);
  const jobs = new Map<string, ReadyJob>(ready.map((planned) => [planned.key, planned]));
  return { jobs, runner: new LocalRunner(results, assignment, signal) };
}

/** The life of one process of `--jobs`. When it is stopped or its parent goes, it saves a checkpoint and ends. */
export async function serveOrders(suites: readonly Suite[], signal: AbortSignal): Promise<void> {
  const orphaned = new AbortController();
  process.once('disconnect', () => orphaned.abort());
  const stop = AbortSignal.any([signal, orphaned.signal]);
  const events = {
    progress: (share: number) => reply({ kind: 'progress', share }),
    say: (message: string) => reply({ kind: 'say', message }),
  };
  let prepared: { jobs: Map<string, ReadyJob>; runner: Runner } | undefined;
  try {
    const orders = on(process, 'message', { signal: stop }) as AsyncIterable<[Order]>;
    await reply({ kind: 'ready' });
    for await (const [{ method, key, assignment }] of orders) {
      prepared ??= await prepare(suites, assignment, stop);
      const planned = prepared.jobs.get(key);
      if (!planned) throw new Error('The data or the code changed while the benchmark ran. Run it again.');
      await reply({ kind: 'value', value: await prepared.runner[method](planned, events) });
    }
  } catch (error) {
    if (!stop.aborted) await reply({ kind: 'error', message: errorMessage(error) });
  } finally {
    if (process.connected) process.disconnect();
  }
}
