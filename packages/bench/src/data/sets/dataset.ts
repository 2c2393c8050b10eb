import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ImageSet } from '../images/image-set.ts';

/** An official part of a data set. Where the test labels are not public, `test` is the validation part. */
export type Split = 'train' | 'test';

/** Where a data set lies in the data folder, and how it is read. */
export interface Dataset {
  /** The name in tables and messages. */
  title: string;
  /** What to put where, relative to the data folder. It completes "Put …". */
  expects: string;
  /** The splits that its release has. */
  splits: readonly Split[];
  /** A folder of this package that stands in for the data folder. */
  bundledIn?: string;
  /** The files or folders of a split, or `undefined` if any is absent. */
  locate(dataDir: string, split: Split): string[] | undefined;
  /** Opens what `locate` found. Sets that come by domain or by corruption have loaders of their own instead. */
  open?(files: string[], split: Split): Promise<ImageSet>;
}

/** The class names of the digit sets. */
export const DIGITS = [...'0123456789'];

/** The path of each wanted file, by the first of its spellings that exists, or `undefined` if one has none. */
export function findAll(
  folder: string,
  wanted: readonly (string | readonly string[])[],
): string[] | undefined {
  const found = wanted.map((names) =>
    [names]
      .flat()
      .map((name) => join(folder, name))
      .find(existsSync),
  );
  return found.every((path) => path !== undefined) ? found : undefined;
}

/** The first of these names that is a folder or a zip archive in the data folder, as a list of one. */
export function findTree(dataDir: string, names: readonly string[]): string[] | undefined {
  return findAll(dataDir, [names.flatMap((name) => [name, `${name}.zip`])]);
}
