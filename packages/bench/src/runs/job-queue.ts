import { lockRun } from './lock-run.ts';
import type { ReadyJob } from './plan.ts';
import { workFolder } from './work-folder.ts';

/** How often a job that another process holds is looked at again. */
const POLL_MILLISECONDS = 500;

/** A job that this process has locked. */
export interface Turn {
  planned: ReadyJob;
  /** Releases the lock, and lets the jobs that need this one start. */
  end(): void;
}

/** Hands out jobs in their order, each after those that it needs, passing over any that another process holds. */
export class JobQueue {
  private readonly waiting: Set<ReadyJob>;
  private readonly unfinished: Set<string>;

  constructor(
    jobs: readonly ReadyJob[],
    private readonly outDir: string,
  ) {
    this.waiting = new Set(jobs);
    this.unfinished = new Set(jobs.map(({ key }) => key));
  }

  /**
   * The next job, as soon as one is free. `undefined` once all are handed out, or the signal has fired.
   *
   * @param onBlocked - Hears that there is nothing to do but wait for another process.
   */
  async next(signal: AbortSignal, onBlocked: () => void): Promise<Turn | undefined> {
    while (this.waiting.size > 0 && !signal.aborted) {
      const turn = this.lockFirst();
      if (turn) return turn;
      if (this.waiting.size === this.unfinished.size) onBlocked();
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    }
    return undefined;
  }

  private lockFirst(): Turn | undefined {
    for (const planned of this.waiting) {
      if (planned.needs.some((key) => this.unfinished.has(key))) continue;
      const release = lockRun(workFolder(this.outDir, planned.key));
      if (!release) continue;
      this.waiting.delete(planned);
      const end = (): void => {
        release();
        this.unfinished.delete(planned.key);
      };
      return { planned, end };
    }
    return undefined;
  }
}
