import { type BigIntStats, statSync } from 'node:fs';
import { systemError } from '../errors/system-error.ts';

/** What is at a path that a user gave, which may be a pipe, or `undefined` if nothing is. */
export function statPath(path: string | URL, action: 'read' | 'written' = 'read'): BigIntStats | undefined {
  try {
    // After a plain statSync of a pipe, Node's next import does not follow symbolic links. The bigint form is safe.
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch (error) {
    throw systemError(String(path), action, error);
  }
}
