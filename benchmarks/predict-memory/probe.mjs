// Loaded before the command. At exit it prints the peak resident memory in MB.
import { peakBytes } from '../support/peak-memory.mjs';

process.on('exit', () => console.error(String(peakBytes() / 2 ** 20)));
