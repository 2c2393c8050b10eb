import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../packages/bench/bin/uq.js', import.meta.url));

/** Runs the built `uq` command, and returns its stderr. */
export function runUq(args: readonly string[], nodeFlags: readonly string[] = []): string {
  const { status, stderr } = spawnSync(process.execPath, [...nodeFlags, COMMAND, ...args], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`uq ${args.join(' ')} failed: ${stderr}`);
  return stderr;
}
