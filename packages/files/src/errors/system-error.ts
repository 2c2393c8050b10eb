import { getSystemErrorMap } from 'node:util';
import { invalidFile } from './invalid-file.ts';

const REMEDIES: Record<string, string> = {
  ENOSPC: 'Free some space, or write elsewhere.',
  EDQUOT: 'Free some space, or write elsewhere.',
  EFBIG: 'Raise the limit (ulimit -f), or write elsewhere.',
  EACCES: 'Check its permissions and those of its folder.',
  EPERM: 'Check its permissions and those of its folder.',
};

/** A failure of the system as an error that names the user's file and the cause. Any other error stays as it is. */
export function systemError(name: string, action: 'read' | 'written', error: unknown): unknown {
  const { errno, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  const known = syscall && errno !== undefined && getSystemErrorMap().get(errno);
  if (!known) return error;
  const [code, cause] = known;
  return invalidFile(
    name,
    `cannot be ${action}: ${cause} (${code}). ${REMEDIES[code] ?? 'Check the path.'}`,
    error,
  );
}
