import { type ChildProcess, spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { clock } from '@uq/report';
import { threadCount } from '@uq/tensor-utils';
import type { StepTiming } from '../runs/execute-job.ts';
import type { RunEvents, Runner } from '../runs/local-runner.ts';
import type { ReadyJob } from '../runs/plan.ts';
import { createRecord, currentProvenance, type RunRecord } from '../runs/record.ts';
import { assignmentSchema, type Execution } from '../runs/request.ts';
import type { Order, Reply } from './worker.ts';

/** Carries out jobs in a process of its own, and starts a new one when that dies. */
class ProcessRunner implements Runner {
  /** `ended` resolves with the signal or exit code that it ended with. */
  worker?: { child: ChildProcess; ended: Promise<string> };

  constructor(
    private readonly options: Execution,
    private readonly variables: Record<string, string>,
  ) {}

  async run(planned: ReadyJob, events: RunEvents): Promise<RunRecord | undefined> {
    const startedAt = clock();
    const record = await this.ask<RunRecord>('run', planned, events);
    if (record || this.options.signal?.aborted) return record;
    const error = `Its process ended with ${await this.worker?.ended}.`;
    const origin = { ...currentProvenance(), backend: null, startedAt };
    return createRecord(planned, { status: 'failed', error }, origin);
  }

  measure(planned: ReadyJob, events: RunEvents): Promise<StepTiming | undefined> {
    return this.ask('measure', planned, events);
  }

  async close(): Promise<void> {
    if (this.worker?.child.connected) this.worker.child.disconnect();
    await this.worker?.ended;
  }

  private start() {
    const [program, ...args] = [...this.options.uq, 'bench', '--worker'];
    const env = { ...process.env, ...this.variables };
    const child = spawn(program, args, { env, stdio: ['ignore', 'inherit', 'inherit', 'ipc'] });
    const ended = once(child, 'exit').then(([code, signal]) => signal ?? `the exit code ${code}`, String);
    return { child, ended };
  }

  /** The worker's answer. There is none if it was stopped or has died. */
  private async ask<Value>(method: Order['method'], { key }: ReadyJob, events: RunEvents) {
    if (this.options.signal?.aborted) return undefined;
    if (!this.worker?.child.connected) this.worker = this.start();
    const { child } = this.worker;
    child.send({ method, key, assignment: assignmentSchema.parse(this.options) } satisfies Order, () => {});
    // Only the closed channel shows that no answer is still on its way.
    for await (const [reply] of on(child, 'message', { close: ['disconnect'] }) as AsyncIterable<[Reply]>) {
      if (reply.kind === 'progress') events.progress(reply.share);
      if (reply.kind === 'say') events.say(reply.message);
      if (reply.kind === 'value') return reply.value as Value | undefined;
      if (reply.kind === 'error') throw new Error(reply.message);
    }
  }
}

/**
 * Gives `work` the runners of `--jobs`, and ends their processes after it. They divide the threads among them. Where
 * there are several GPUs, each process sees one, and they take them in turn.
 */
export async function withProcessRunners(
  jobs: number,
  options: Execution,
  work: (runners: readonly Runner[]) => Promise<void>,
): Promise<void> {
  const { backend, signal } = options;
  const gpus = ['auto', 'cuda'].includes(backend)
    ? (await import('@uq/tensor-utils/backend')).nvidiaGpus()
    : [];
  const runners = Array.from({ length: jobs }, (_, i) => {
    const variables = {
      UQ_THREADS: String(Math.max(1, Math.floor((threadCount() + i) / jobs))),
      ...(gpus.length > 1 && { CUDA_VISIBLE_DEVICES: gpus[i % gpus.length].id }),
    };
    return new ProcessRunner(options, variables);
  });
  const [stop, kill] = (['SIGTERM', 'SIGKILL'] as const).map((name) => () => {
    for (const { worker } of runners) worker?.child.kill(name);
  });
  signal?.addEventListener('abort', stop);
  process.once('exit', kill);
  try {
    await work(runners);
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
    signal?.removeEventListener('abort', stop);
    process.off('exit', kill);
  }
}
