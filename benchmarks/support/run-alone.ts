import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Runs a script in a process of its own, since peak memory never falls, and returns the JSON that it prints. */
export function runAlone<Result>(script: URL, argument: string): Result {
  const args = [...process.execArgv, fileURLToPath(script), argument];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' }));
}
