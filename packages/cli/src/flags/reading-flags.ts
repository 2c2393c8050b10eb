import type { LabelledFlags } from '@uq/files';

const TEXTS = [
  'labels',
  'classes',
  'labelColumn',
  'idColumn',
  'columns',
  'ignoreColumns',
  'input',
  'encoding',
  'sheet',
] as const;

/** Text as one word of a POSIX shell, in which nothing is expanded or run. */
function shellWord(text: string): string {
  return /^[\w@+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A file's path as an argument of a command that the user may run. */
export function pathArgument(path: string): string {
  return shellWord(/^-./.test(path) ? `./${path}` : path);
}

/** The flags with which another command reads a file as this one did, ready for a shell. */
export function readingFlags(flags: LabelledFlags): string[] {
  const given = TEXTS.flatMap((name) => {
    const value = flags[name];
    return value === undefined ? [] : [`--${name.replace(/[A-Z]/, '-$&').toLowerCase()} ${shellWord(value)}`];
  });
  return flags.header === false ? [...given, '--no-header'] : given;
}
