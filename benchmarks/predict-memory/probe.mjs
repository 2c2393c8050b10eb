// Loaded before the command. At exit it prints the most memory in MB: with --expose-gc what the heap and its buffers held
// after a collection, and otherwise what was resident.
import { existsSync, readFileSync } from 'node:fs';

const STATUS = '/proc/self/status';
const MICROSECONDS_BETWEEN_SAMPLES = 100_000;

let held = 0;
let sampledAt = 0;

function sample() {
  if (process.cpuUsage().user - sampledAt < MICROSECONDS_BETWEEN_SAMPLES) return;
  // Buffers are freed a collection late.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  held = Math.max(held, heapUsed + arrayBuffers);
  sampledAt = process.cpuUsage().user;
}

/** In kB. On Linux maxRSS starts from the parent's, so the kernel's figure for this process is read. */
function resident() {
  if (!existsSync(STATUS)) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]);
}

if (globalThis.gc) setInterval(sample, 20).unref();
process.on('exit', () => console.error(String(globalThis.gc ? held / 2 ** 20 : resident() / 2 ** 10)));
