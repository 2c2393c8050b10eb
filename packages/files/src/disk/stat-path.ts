import { type BigIntStats, statSync } from 'node:fs';

/** What is at a path that a user gave, which may be a pipe, or `undefined` if nothing is. */
export function statPath(path: string | URL): BigIntStats | undefined {
  // After a plain statSync of a pipe, Node's next import does not follow symbolic links. The bigint form is safe.
  return statSync(path, { bigint: true, throwIfNoEntry: false });
}
