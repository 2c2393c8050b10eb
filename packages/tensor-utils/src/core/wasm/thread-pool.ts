// The process's one pool of workers. A job is a list of independent calls of one WebAssembly function. Every thread,
// the caller's too, takes calls until none is left, so a job never waits for a worker to start or to wake. Each begins
// at its own part of the list, and so tends to meet the values that it wrote in the job before.
import { UqError } from '../checks/errors.ts';
import { threadCount } from './thread-count.ts';
import { CALL_LENGTH, Control, MAX_CALLS, type PoolWorker, startWorker } from './worker.ts';

/** A module and the shared memory that it works in. */
export interface SharedModule {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
}

/** The caller sleeps when it has waited this long for a worker, which may need its core. */
const SPIN_MS = 0.3;
/** A worker that holds one call for this many seconds has died. */
const PATIENCE = 120;
/** The most time that sharing may lose, out of what it has saved, before it pauses. */
const MAX_CREDIT_MS = 50;
/** A pause lasts this many times as long as the loss that caused it. */
const PAUSE_FACTOR = 10;

/** A page's own thread is not allowed to sleep. */
const canSleep = (): boolean => !(globalThis.crossOriginIsolated && 'document' in globalThis);

/** Hands calls to the workers, which it starts as jobs need them. */
export class ThreadPool {
  private readonly control = new Int32Array(new SharedArrayBuffer(4 * (Control.open + MAX_CALLS)));
  private readonly calls = new Float64Array(new SharedArrayBuffer(8 * MAX_CALLS * CALL_LENGTH));
  private readonly workers: (PoolWorker | undefined)[] = [];
  private readonly modules: SharedModule[] = [];
  private credit = MAX_CREDIT_MS;
  private pausedUntil = 0;

  /** Makes at most `MAX_CALLS` calls of `kernel`, which is export number `index` of the module. */
  run(shared: SharedModule, index: number, kernel: (...args: number[]) => number, calls: number[][]): void {
    const { control } = this;
    const threads = performance.now() < this.pausedUntil ? 1 : Math.min(threadCount(), calls.length);
    if (threads === 1) {
      for (const call of calls) kernel(...call, 0);
      return;
    }
    control[Control.module] = this.prepare(shared, threads);
    control[Control.function] = index;
    control[Control.threads] = threadCount();
    control[Control.calls] = control[Control.unfinished] = calls.length;
    control[Control.failed] = 0;
    for (const [i, call] of calls.entries()) {
      control[Control.open + i] = 1;
      this.calls[i * CALL_LENGTH] = call.length;
      this.calls.set(call, i * CALL_LENGTH + 1);
    }
    const start = performance.now();
    Atomics.store(control, Control.ticket, (control[Control.ticket] | MAX_CALLS) + 1 + calls.length);
    Atomics.notify(control, Control.ticket, this.workers.length < threadCount() ? threads - 1 : Infinity);
    let [taken, cause]: [number, unknown] = [0, undefined];
    for (let next = 0; this.reserve(); taken++) {
      while (Atomics.exchange(control, Control.open + next, 0) === 0) next++;
      try {
        kernel(...calls[next], 0);
      } catch (error) {
        [control[Control.failed], cause] = [1, error];
      }
      Atomics.sub(control, Control.unfinished, 1);
    }
    const worked = performance.now() - start;
    this.awaitWorkers();
    if (taken > 0) this.account((worked / taken) * calls.length - (performance.now() - start));
    if (control[Control.failed])
      throw new UqError('BACKEND_UNAVAILABLE', 'A kernel failed in a thread.', { cause });
  }

  /** Starts the workers that are missing, sends each the modules that it lacks, and returns this module's number. */
  private prepare(shared: SharedModule, threads: number): number {
    const { control, calls, modules, workers } = this;
    const send = (sent: SharedModule, i: number) =>
      workers[i]?.postMessage({ ...sent, control, calls, thread: i + 1 });
    if (!modules.includes(shared)) {
      Atomics.store(control, Control.modules, modules.push(shared));
      for (const i of workers.keys()) send(shared, i);
    }
    while (workers.length < threads - 1) {
      workers.push(startWorker());
      for (const module of modules) send(module, workers.length - 1);
    }
    return modules.indexOf(shared);
  }

  /** Reserves one of the open calls, if there is any. */
  private reserve(): boolean {
    for (;;) {
      const ticket = Atomics.load(this.control, Control.ticket);
      if ((ticket & MAX_CALLS) === 0) return false;
      if (Atomics.compareExchange(this.control, Control.ticket, ticket, ticket - 1) === ticket) return true;
    }
  }

  /** Seconds are counted one by one, so that a machine that was suspended does not seem to have waited. */
  private awaitWorkers(): void {
    for (let second = 0; second < PATIENCE; second++) {
      const start = performance.now();
      for (let waited = 0; waited < 1000; waited = performance.now() - start) {
        const unfinished = Atomics.load(this.control, Control.unfinished);
        if (unfinished === 0) return;
        if (waited > SPIN_MS && canSleep()) Atomics.wait(this.control, Control.unfinished, unfinished, 1000);
      }
    }
    this.pausedUntil = Infinity;
    throw new UqError(
      'BACKEND_UNAVAILABLE',
      'A worker thread stopped answering. Later work runs on one thread.',
    );
  }

  /** On a busy machine a worker can lose its core in the middle of a call. Where that costs time, sharing pauses. */
  private account(savedMs: number): void {
    this.credit = Math.min(MAX_CREDIT_MS, this.credit + savedMs);
    if (this.credit >= 0) return;
    this.pausedUntil = performance.now() - PAUSE_FACTOR * this.credit;
    this.credit = 0;
  }
}
