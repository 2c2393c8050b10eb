import { UqError } from '@uq/tensor-utils';

/** The error for a file that cannot be read. `problem` continues the sentence that `name` begins. */
export function invalidFile(name: string, problem: string, cause?: unknown): UqError {
  return new UqError('INVALID_FILE', `${name} ${problem}`, { cause });
}

/** The error for a file that holds less than it promises, or that does not unpack. */
export function damagedFile(name: string, detail: string, cause?: unknown): UqError {
  return invalidFile(name, `is cut short or damaged (${detail}). Copy or download it again.`, cause);
}
