import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { systemError } from '@uq/files/disk';
import { errorMessage } from '@uq/tensor-utils';

function fail(error: unknown): never {
  // A reader such as `head` has all that it wants.
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') process.exit();
  console.error(`uq: ${errorMessage(systemError('stdout', 'written', error))}`);
  process.exit(1);
}

/** Makes every write to stdout, `console.log`'s too, whole or the end of the process with the status 1. */
export function guardStdout(): void {
  const stdout: Writable = process.stdout.on('error', fail);
  if (stdout instanceof Socket) return;
  // To a file, Node makes one system call and does not look at how much it took. Only the next call would fail.
  stdout._write = (bytes, _encoding, done) => {
    try {
      writeFileSync(process.stdout.fd, bytes);
    } catch (error) {
      fail(error);
    }
    done();
  };
}
