import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../packages/bench/bin/uq.js', import.meta.url));
// On Linux maxRSS starts from the parent's, so the kernel's own figure for this process is read where there is one.
const REPORT_MEMORY = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync } from 'node:fs';
  const status = '/proc/self/status';
  const peak = () => existsSync(status) ? /VmHWM:\\s*(\\d+)/.exec(readFileSync(status, 'utf8'))[1] : process.resourceUsage().maxRSS;
  process.on('exit', () => console.error(String(peak())));`)}`;

/** Runs the built `uq` command, and returns its peak resident memory and how long it took. */
export function runUq(...args: string[]): { megabytes: number; seconds: number } {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, COMMAND, ...args], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`uq ${args.join(' ')} failed: ${stderr}`);
  return {
    megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024,
    seconds: (performance.now() - start) / 1000,
  };
}
