import { UqError } from '@uq/tensor-utils';

/** The flag that sets an option: `--id-column` for `idColumn`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

/** Throws if any of the named flags was given. `reason` is the sentence that says why it has no use. */
export function refuseFlags<Flags>(
  flags: Flags,
  names: readonly (keyof Flags & string)[],
  reason: string,
): void {
  const stray = names.find((name) => flags[name] !== undefined);
  if (stray) throw new UqError('INVALID_OPTION', `${reason} Leave out ${flagOf(stray)}.`);
}
