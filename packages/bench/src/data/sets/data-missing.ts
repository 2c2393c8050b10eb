import { UqError } from '@uq/tensor-utils';

/** The error for absent data. It is quoted in tables that people share, so it names no absolute path. */
export function dataMissing(what: string, expects: string, dataDir: string | undefined): UqError {
  const where = dataDir === undefined ? 'needs a data folder (--data)' : 'is not in the data folder';
  return new UqError('DATA_MISSING', `${what} ${where}. Put ${expects}.`);
}
