import { UqError } from '@uq/tensor-utils';

/** Whether this error says that data is absent. */
export function isDataMissing(error: unknown): error is UqError {
  return error instanceof UqError && error.code === 'DATA_MISSING';
}

/**
 * Joins the parts of an experiment's `files`. Where several are absent, the error has a line for each, so that the
 * plan names them all at once.
 */
export function allFiles(...parts: (() => string[])[]): string[] {
  const missing = new Set<string>();
  const files = parts.flatMap((part) => {
    try {
      return part();
    } catch (error) {
      if (!isDataMissing(error)) throw error;
      missing.add(error.message);
      return [];
    }
  });
  if (missing.size > 0) throw new UqError('DATA_MISSING', [...missing].join('\n'));
  return files;
}
