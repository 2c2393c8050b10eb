// Plain JavaScript, since it is also loaded into the built command.
import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';

/** On Linux maxRSS starts from the parent's, so the kernel's figure for this process is read. */
export function peakBytes() {
  if (!existsSync(STATUS)) return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]) * 1024;
}
