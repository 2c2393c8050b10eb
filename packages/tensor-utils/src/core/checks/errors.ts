/** What went wrong, for programs to branch on. A code keeps its meaning; later releases may add codes. */
export type ErrorCode =
  | 'ABORTED'
  | 'BACKEND_UNAVAILABLE'
  | 'CHECKPOINT_MISMATCH'
  | 'CLASS_COUNT_MISMATCH'
  | 'DATA_MISSING'
  | 'DISPOSED'
  | 'INVALID_FILE'
  | 'INVALID_INPUT'
  | 'INVALID_OPTION'
  | 'INVALID_PROBABILITIES'
  | 'LABEL_OUT_OF_RANGE'
  | 'LIMIT_EXCEEDED'
  | 'NEEDS_LOGITS'
  | 'NON_FINITE'
  | 'NON_FINITE_LOSS'
  | 'NOT_CONVERGED'
  | 'NOT_FITTED'
  | 'NOT_POSITIVE_DEFINITE'
  | 'RAGGED_ROWS'
  | 'SHAPE_MISMATCH'
  | 'TOO_FEW_ROWS'
  | 'UNKNOWN_CLASS'
  | 'UNSUPPORTED_VERSION';

/** The error of every `@uq` package. Its message names the argument, the value and the row, and says what to do. */
export class UqError extends Error {
  /** The same for every error of these packages: `instanceof` goes by it. */
  override readonly name = 'UqError';
  /** What went wrong. Branch on this, since the wording of a message may change. */
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }

  /** By name, because `@uq/conformal` bundles a copy of this class, and ESM and CJS each have their own. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and keeps the usual test.
    if (this !== UqError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return value instanceof Error && value.name === 'UqError';
  }
}

/** A short description of any value, for an error message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    return `an array of length ${(value as ArrayLike<unknown>).length}`;
  }
  if (value instanceof Promise) return 'a promise (await it first)';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** The message of whatever was thrown, without a stack trace. */
export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
