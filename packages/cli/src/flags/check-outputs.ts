import { existsSync, fstatSync } from 'node:fs';
import { checkWritable, destination, statPath } from '@uq/files/disk';
import { UqError } from '@uq/tensor-utils';
import type { Flags } from './flags.ts';

/** A path, or `-` for stdin or stdout. Any other value is that of a flag which names no file. */
type Path = string | boolean | undefined;

const refusal = (message: string) => new UqError('INVALID_OPTION', message);

/** Throws if `out` is one of the inputs, under any of its names. */
export function checkNotInput(out: Path, inputs: readonly unknown[]): void {
  const target = typeof out === 'string' && out !== '-' && statPath(out, 'written');
  if (!target) return;
  for (const input of inputs) {
    const path = input === '-' ? '/dev/stdin' : input;
    // A list of class names may be too long for a path.
    const source = typeof path === 'string' && existsSync(path) ? statPath(path) : undefined;
    if (source?.dev === target.dev && source.ino === target.ino)
      throw refusal(`A result would overwrite the input ${input}. Give it another name.`);
  }
}

/** What all spellings of an output share: its inode, or the path at which it is yet to be written. */
function identity(out: string): string | undefined {
  const found = out === '-' ? fstatSync(1, { bigint: true }) : statPath(out, 'written');
  if (found) return found.isFile() ? `${found.dev}:${found.ino}` : undefined;
  // The usual file systems of macOS and Windows ignore letter case.
  return process.platform === 'linux' ? destination(out) : destination(out).normalize().toLowerCase();
}

/** Throws unless each output is a file of its own that can be written, and no argument or flag names it as an input. */
export function checkOutputs(outs: readonly Path[], args: readonly Path[], flags: Flags): void {
  const { labels, classes, weights, corrections, test, against, ood } = flags;
  if (outs.filter((out) => out === '-').length > 1)
    throw refusal('stdout takes only one result. Give the others a file each.');
  const seen = new Map<string | undefined, string>();
  for (const out of outs.filter((out) => typeof out === 'string')) {
    if (out === '' || out.endsWith('/'))
      throw refusal(`The output "${out}" is not a file. Give a file's name.`);
    if (out !== '-') checkWritable(out);
    checkNotInput(out, [...args, labels, classes, weights, corrections, test, against, ood]);
    const [file, name] = [identity(out), out === '-' ? 'stdout' : out];
    if (file && seen.has(file))
      throw refusal(`${seen.get(file)} and ${name} are one file. Give each output its own.`);
    seen.set(file, name);
  }
}
