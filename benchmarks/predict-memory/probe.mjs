// Loaded before the command. At exit it prints the peak resident memory in MB.
import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

/** In kB. On Linux maxRSS starts from the parent's, so the kernel's figure for this process is read. */
function resident() {
  if (!existsSync(STATUS)) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]);
}

process.on('exit', () => console.error(String(resident() / 2 ** 10)));
