import { errorMessage } from '@uq/tensor-utils';
import type { Command } from 'commander';
import { guardStdout } from '../terminal/guard-stdout.ts';
import { guardTerminal } from '../terminal/guard-terminal.ts';

/** Runs the program on this process's arguments. A failure is one line on stderr, and the exit status 1. */
export async function runProgram(program: Command): Promise<void> {
  guardStdout();
  guardTerminal(program);
  try {
    await program.parseAsync();
  } catch (error) {
    const { printable } = await import('@uq/report');
    console.error(process.env.UQ_DEBUG ? error : `uq: ${printable(errorMessage(error))}`);
    process.exitCode = 1;
  }
}
