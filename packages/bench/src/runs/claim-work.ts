// A claim only spares repeated work. Records and checkpoints are written whole, so two holders lose nothing.
import { mkdirSync, readFileSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { utimes } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { tryJson } from './read-stored.ts';

const RENEW_MILLISECONDS = 15_000;
/** A claim that has not been renewed for this long is void. Nothing else tells that another machine has died. */
const VOID_MILLISECONDS = 180_000;

/** This process's claims. A restarted container can have the process id of the one that died. */
const held = new Set<string>();

/** Makes a change, and returns whether it worked. Only the given error codes mean that it did not. */
function succeeds(change: () => unknown, ...codes: string[]): boolean {
  try {
    change();
    return true;
  } catch (error) {
    if (codes.includes((error as NodeJS.ErrnoException).code ?? '')) return false;
    throw error;
  }
}

function isVoid(path: string): boolean {
  if (Date.now() - statSync(path).mtimeMs > VOID_MILLISECONDS) return true;
  const { host, pid } = (tryJson(readFileSync(path, 'utf8')) ?? {}) as { host?: string; pid?: number };
  if (host !== hostname() || pid === undefined) return false;
  if (pid === process.pid) return !held.has(path);
  try {
    // Signal 0 sends nothing: it asks whether the process exists.
    return !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Claims a run's work folder. Returns the function that releases it, or `undefined` while another process has it. */
export function claimWork(folder: string): (() => void) | undefined {
  const path = join(folder, 'claim.json');
  const holder = JSON.stringify({ host: hostname(), pid: process.pid });
  succeeds(() => isVoid(path) && rmSync(path), 'ENOENT');
  mkdirSync(folder, { recursive: true });
  if (!succeeds(() => writeFileSync(path, holder, { flag: 'wx' }), 'EEXIST', 'ENOENT')) return undefined;
  held.add(path);
  const renew = () => utimes(path, new Date(), new Date()).catch(() => {});
  const timer = setInterval(renew, RENEW_MILLISECONDS).unref();
  return () => {
    clearInterval(timer);
    held.delete(path);
    succeeds(() => readFileSync(path, 'utf8') === holder && rmSync(path), 'ENOENT');
    succeeds(() => rmdirSync(folder), 'ENOENT', 'ENOTEMPTY', 'EEXIST');
  };
}
