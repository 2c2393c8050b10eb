// The flags that say how to read a file: as the options of `@uq/files`, and as a command to print.
import type { ReadOptions } from '@uq/files';
import { Command } from 'commander';
import { withOutputOptions } from './file-options.ts';
import type { Flags } from './flags.ts';
import { withIntervalOptions } from './interval-options.ts';
import { flagOf } from './refuse-flags.ts';

/** The readers take the flags that are declared for reading a file, under the same names. */
const { options } = withIntervalOptions(withOutputOptions(new Command()));
const NAMES = [...options.map((option) => option.attributeName()), 'foldColumn'];

const givenTexts = (flags: Flags) =>
  Object.entries(flags).filter(([name, value]) => NAMES.includes(name) && typeof value === 'string');

/** Those of a command's flags that are a reader's options. Its notes go to stderr. */
export function readOptions(flags: Flags): ReadOptions {
  return { ...Object.fromEntries(givenTexts(flags)), header: flags.header, onNote: console.error };
}

/** Text as one word of a POSIX shell, in which nothing is expanded or run. */
function shellWord(text: string): string {
  return /^[\w@+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The arguments with which another command reads a file as this one did, ready for a shell. */
export function readingArguments(path: string, flags: Flags): string[] {
  return [
    shellWord(/^-./.test(path) ? `./${path}` : path),
    ...givenTexts(flags).map(([name, value]) => `${flagOf(name)} ${shellWord(value)}`),
    ...(flags.header === false ? ['--no-header'] : []),
  ];
}
