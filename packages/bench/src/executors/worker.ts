import { on } from 'node:events';
import { errorMessage } from '@uq/tensor-utils';
import { LocalRunner } from '../runs/local-runner.ts';
import type { Assignment } from '../runs/request.ts';
import { openResults, type Results } from '../runs/results.ts';
import { jobsIn, selectTables } from '../tables/select-tables.ts';
import type { Suite } from '../tables/suite.ts';

/** What a worker is asked: one call of a `Runner`. */
export interface Order {
  method: 'run' | 'measure';
  key: string;
  assignment: Assignment;
}

/** What a worker tells. Each order ends with `value` or `error`. */
export type Reply =
  | { kind: 'progress'; share: number }
  | { kind: 'say'; message: string }
  | { kind: 'value'; value: unknown }
  | { kind: 'error'; message: string };

/** The parent may have gone, and there is then nobody to tell. */
function reply(message: Reply): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, undefined, undefined, resolve));
}

/** The life of one process of `--jobs`. When it is stopped or its parent goes, it saves a checkpoint and ends. */
export async function serveOrders(suites: readonly Suite[], signal: AbortSignal): Promise<void> {
  if (!process.connected) return;
  const orphaned = new AbortController();
  process.once('disconnect', () => orphaned.abort());
  const stop = AbortSignal.any([signal, orphaned.signal]);
  const events = {
    progress: (share: number) => reply({ kind: 'progress', share }),
    say: (message: string) => reply({ kind: 'say', message }),
  };
  let results: Results | undefined;
  let runner: LocalRunner | undefined;
  try {
    const orders = on(process, 'message', { signal: stop }) as AsyncIterable<[Order]>;
    for await (const [{ method, key, assignment }] of orders) {
      results ??= await openResults(jobsIn(selectTables(suites, assignment)), assignment);
      runner ??= new LocalRunner(results, assignment, stop);
      const planned = results.ready().find((one) => one.key === key);
      if (!planned) throw new Error('The data or the code changed while the benchmark ran. Run it again.');
      await reply({ kind: 'value', value: await runner[method](planned, events) });
    }
  } catch (error) {
    if (!stop.aborted) await reply({ kind: 'error', message: errorMessage(error) });
  } finally {
    if (process.connected) process.disconnect();
  }
}
