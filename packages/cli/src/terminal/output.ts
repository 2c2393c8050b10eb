// Where the commands' results go. Their remarks go to `console.error`, which `guardTerminal` makes printable.
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { writeWhole } from '@uq/files/disk';
import { printable } from '@uq/report';
import { UqError } from '@uq/tensor-utils';

/** Turns a signal into an error, so that the unfinished file is removed. A second signal ends the process. */
async function writeUntilStopped(out: string, stream: Readable): Promise<void> {
  // An error that comes before the writing has begun is thrown when it does.
  stream.on('error', () => {});
  const stop = () =>
    stream.destroy(new UqError('ABORTED', 'Stopped before the end, so nothing was written.'));
  process.once('SIGINT', stop).once('SIGTERM', stop);
  await writeWhole(out, stream).finally(() => process.off('SIGINT', stop).off('SIGTERM', stop));
}

/** Streams to the file `out`, whole or not at all, or for `-` to stdout, no faster than it is read. */
export async function writeResult(out: string, pieces: AsyncIterable<string | Uint8Array>): Promise<void> {
  if (out !== '-') return writeUntilStopped(out, Readable.from(pieces));
  for await (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}

/** Prints text on stdout, with a line end. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** Writes a file whole or not at all, and says so. */
export async function save(path: string, contents: string | Uint8Array): Promise<void> {
  await writeUntilStopped(path, Readable.from([contents]));
  console.error(`Wrote ${path}`);
}

/** Saves a predictor as JSON, or for `-` prints it. */
export async function savePredictor(stored: object, out = '-'): Promise<void> {
  if (out === '-') print(JSON.stringify(stored));
  else await save(out, `${printable(JSON.stringify(stored))}\n`);
}
