import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Results } from './results.ts';

const WORK = 'running';

/** Where an unfinished run keeps its lock and its checkpoints. */
export function workFolder(outDir: string, key: string): string {
  return join(outDir, WORK, key);
}

/** Removes a run's lock and checkpoints. */
export function removeWork(outDir: string, key: string): Promise<void> {
  return rm(workFolder(outDir, key), { recursive: true, force: true, maxRetries: 3 });
}

/** Removes what a process left behind that was killed just after it stored a result. */
export async function removeFinishedWork(outDir: string, results: Results): Promise<void> {
  for (const key of await readdir(join(outDir, WORK)).catch(() => [])) {
    if (results.record(key)?.status === 'done') await removeWork(outDir, key);
  }
}
