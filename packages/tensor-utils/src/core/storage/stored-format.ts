// Every stored thing names its format and version, so that a later release can open it and an earlier one can refuse.
import { describeValue, UqError } from '../checks/errors.ts';

/** What `toJSON` returns: plain data that names its format and version. */
export interface Stored {
  /** What is stored, such as `@uq/conformal/predictor` or `uq-detector`. */
  readonly format: string;
  /** The version of that format. Later releases read it too. */
  readonly version: number;
  readonly [field: string]: unknown;
}

/** A kind of stored thing. */
export interface StoredFormat {
  /** Tells this kind from others, such as `'checkpoint'`. It must never change. */
  name: string;
  /** The latest version, counted from 1. This release reads it and all earlier ones. */
  version: number;
  /** What to do about a wrong or damaged file, as a sentence. By default, to use another copy. */
  remedy?: string;
}

/**
 * Checks the name and version that a stored thing gives for itself. A later version is an `UNSUPPORTED_VERSION`, and
 * anything else that is wrong is an `INVALID_FILE`.
 *
 * @internal
 */
export function checkFormat(format: StoredFormat, name: unknown, version: unknown): void {
  readOrRefuse(format, () => {
    if (name !== format.name) throw new Error(`Its format is ${describeValue(name)}.`);
    if (!Number.isInteger(version) || (version as number) < 1) {
      throw new Error(`Its version is ${describeValue(version)}.`);
    }
  });
  if ((version as number) > format.version) {
    throw new UqError(
      'UNSUPPORTED_VERSION',
      `The ${name} has version ${version}, and this release reads up to ${format.version}. Update the @uq packages.`,
    );
  }
}

/**
 * Runs `read`, which reads a stored thing's fields, and turns whatever it throws into an `INVALID_FILE`. An
 * `UNSUPPORTED_VERSION` of a thing stored inside this one passes as it is.
 *
 * @internal
 */
export function readOrRefuse<Result>(format: StoredFormat, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof UqError && cause.code === 'UNSUPPORTED_VERSION') throw cause;
    const { name, remedy = 'Use another copy.' } = format;
    const message = `This is not a whole ${name}. ${(cause as Error).message} ${remedy}`;
    throw new UqError('INVALID_FILE', message, { cause });
  }
}
