import { errorMessage } from './io/error-message.ts';
import { printable } from './io/printable.ts';
import { createProgram } from './program.ts';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  if (error.code === 'EPIPE') process.exit();
  console.error(`uq: cannot write to stdout (${error.message}).`);
  process.exit(1);
});

try {
  await createProgram().parseAsync();
} catch (error) {
  console.error(process.env.UQ_DEBUG ? error : `uq: ${printable(errorMessage(error))}`);
  process.exitCode = 1;
}
