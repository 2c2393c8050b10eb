import { errorMessage } from '@uq/files/internal';
import type { Command } from 'commander';
import { printable } from '../terminal/printable.ts';

/** Runs the program on this process's arguments. A failure is one line on stderr, and the exit status 1. */
export async function runProgram(program: Command): Promise<void> {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has all that it wants.
    if (error.code === 'EPIPE') process.exit();
    console.error(`uq: cannot write to stdout (${error.message}).`);
    process.exit(1);
  });

  try {
    await program.parseAsync();
  } catch (error) {
    console.error(process.env.UQ_DEBUG ? error : `uq: ${printable(errorMessage(error))}`);
    process.exitCode = 1;
  }
}
