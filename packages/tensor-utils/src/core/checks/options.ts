import { describeValue, UqError } from './errors.ts';

/** Limits on a number. One that is left out does not apply. */
export interface NumberLimits {
  /** The least value that passes. */
  min?: number;
  /** The greatest value that passes. */
  max?: number;
  /** Only a greater value passes. */
  above?: number;
  /** Only a smaller value passes. */
  below?: number;
  /** Only a whole number below 2⁵³ in size passes. Default false. */
  integer?: boolean;
}

/**
 * Returns `value` if it is a finite number within the limits, and throws `INVALID_OPTION` otherwise.
 *
 * @example
 * ```js
 * import { checkNumber } from '@uq/tensor-utils';
 * console.log(checkNumber('rate', 0.5, { above: 0, max: 1 })); // 0.5
 * ```
 */
export function checkNumber(name: string, value: unknown, limits: NumberLimits = {}): number {
  const { min, max, above, below, integer } = limits;
  if (
    typeof value === 'number' &&
    (integer ? Number.isSafeInteger(value) : Number.isFinite(value)) &&
    value >= (min ?? -Infinity) &&
    value <= (max ?? Infinity) &&
    value > (above ?? -Infinity) &&
    value < (below ?? Infinity)
  ) {
    return value;
  }
  const bounds = Object.entries({ 'at least': min, above, 'at most': max, below })
    .filter(([, bound]) => bound !== undefined)
    .map(([words, bound]) => `${words} ${bound}`)
    .join(' and ');
  const kind = integer ? 'a whole number' : 'a finite number';
  throw new UqError(
    'INVALID_OPTION',
    `${name} must be ${kind}${bounds && ` that is ${bounds}`}, but is ${describeValue(value)}.`,
  );
}

/** Returns `value` if it is one of the choices, and throws `INVALID_OPTION` otherwise. */
export function checkChoice<const T>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new UqError(
    'INVALID_OPTION',
    `${name} must be one of ${choices.map(describeValue).join(', ')}, but is ${describeValue(value)}.`,
  );
}

/** Throws `INVALID_OPTION` at a key that is not known, so that a misspelt option is never ignored. */
export function checkKeys(name: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new UqError('INVALID_OPTION', `${name} must be an object, but is ${describeValue(options)}.`);
  }
  const stray = Object.keys(options).find((key) => !known.includes(key));
  if (stray !== undefined) {
    throw new UqError(
      'INVALID_OPTION',
      `${name} has the unknown key ${describeValue(stray)}. Use any of: ${known.join(', ')}.`,
    );
  }
}

/**
 * The defaults, with each given value in its default's place. A key that has no default is an error, and so is
 * anything but a boolean where the default is one. Other values are left to the caller to check.
 *
 * @internal
 */
export function withDefaults<Options extends object>(
  name: string,
  given: Partial<Options>,
  defaults: Options,
): Options {
  checkKeys(name, given, Object.keys(defaults));
  const entries = Object.entries(defaults).map(([key, standard]) => {
    const value = given[key as keyof Options] ?? standard;
    return [key, typeof standard === 'boolean' ? checkChoice(`${name}.${key}`, value, [true, false]) : value];
  });
  return Object.fromEntries(entries);
}
