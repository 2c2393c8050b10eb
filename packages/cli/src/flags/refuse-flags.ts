import { UqError } from '@uq/tensor-utils';
import type { Command } from 'commander';
import type { Flags } from './flags.ts';

/** The flag that sets an option: `--id-column` for `idColumn`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

/** Throws if any of the named flags was given. `reason` is the sentence that says why it has no use. */
export function refuseFlags(flags: Flags, names: readonly (keyof Flags)[], reason: string): void {
  const stray = names.find((name) => flags[name] !== undefined);
  if (stray) throw new UqError('INVALID_OPTION', `${reason} Leave out ${flagOf(stray)}.`);
}

/** The same for the flags that were typed. `unwanted` has their names, or their headings in `--help`. */
export function refuseGiven(command: Command, unwanted: readonly string[], reason: string): void {
  const stray = command.options
    .filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli')
    .find(
      (option) =>
        unwanted.includes(option.attributeName()) || unwanted.includes(option.helpGroupHeading ?? ''),
    );
  if (stray) throw new UqError('INVALID_OPTION', `${reason} Leave out ${stray.long}.`);
}
