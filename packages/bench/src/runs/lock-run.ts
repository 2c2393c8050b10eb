// A lock only spares repeated work. Records and checkpoints are written whole, so two holders lose nothing.
import { mkdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { hostname } from 'node:os';
import { join } from 'node:path';
import lockfile from 'proper-lockfile';

// The library's signal handlers would end a caller's program that stops a benchmark from `process.once('SIGINT')`.
createRequire(createRequire(import.meta.url).resolve('proper-lockfile'))('signal-exit').unload();

/** A lock that has not been renewed for three minutes is void. Nothing else tells that another machine has died. */
const TIMING = { update: 15_000, stale: 180_000 };

/** A restarted container can have the process id of the one that died. */
const SELF = { host: hostname(), pid: process.pid, startedAt: performance.timeOrigin };

/** Whether the holder was a process of this machine that has ended, whose lock need not be waited out. */
function hasDied(holderFile: string): boolean {
  try {
    const { host, pid, startedAt } = JSON.parse(readFileSync(holderFile, 'utf8'));
    // Signal 0 sends nothing: it asks whether the process exists.
    return host === SELF.host && (pid === SELF.pid ? startedAt !== SELF.startedAt : !process.kill(pid, 0));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Locks a run's work folder. Returns the function that unlocks it, or `undefined` while another process has it. */
export function lockRun(folder: string): (() => void) | undefined {
  const [lockfilePath, holderFile] = [join(folder, 'lock'), join(folder, 'holder.json')];
  if (hasDied(holderFile))
    for (const path of [holderFile, lockfilePath]) rmSync(path, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  let release: () => void;
  try {
    release = lockfile.lockSync(folder, { ...TIMING, lockfilePath, realpath: false, onCompromised() {} });
    writeFileSync(holderFile, JSON.stringify(SELF));
  } catch (error) {
    // The folder goes when its run is finished.
    if (['ELOCKED', 'ENOENT'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
  return () => {
    try {
      rmSync(holderFile, { force: true });
      release();
      rmdirSync(folder);
    } catch {
      // The lock was taken over, or the folder is gone already, or it holds checkpoints.
    }
  };
}
