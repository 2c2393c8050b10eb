import { format } from 'node:util';
import type { Command } from 'commander';

/** The parser quotes what it refuses, before any command has loaded. */
function guardUsage(command: Command): void {
  command.configureOutput({ outputError: (text, write) => write(text.replace(/[^\P{Cc}\n]/gu, '?')) });
  for (const inner of command.commands) guardUsage(inner);
}

async function guardPrinting(): Promise<void> {
  const { printable } = await import('@uq/report');
  for (const level of ['error', 'warn'] as const) {
    const print = console[level];
    console[level] = (...values) => print(printable(format(...values)));
  }
  const { stdout } = process;
  if (!stdout.isTTY) return;
  const write = stdout.write.bind(stdout) as (text: string, ...rest: unknown[]) => boolean;
  stdout.write = (text: string | Uint8Array, ...rest: unknown[]) =>
    write(printable(Buffer.from(text).toString()), ...rest);
}

/**
 * Makes a terminal show the control codes in whatever any command prints, and obey none. Progress lines need such
 * codes, so they write to stderr by themselves, with their text made printable.
 */
export function guardTerminal(program: Command): void {
  guardUsage(program.hook('preAction', guardPrinting));
}
