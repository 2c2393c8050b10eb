// A user's images or texts.

import { basename, resolve } from 'node:path';
import { readTextColumn } from '@uq/files';
import { invalidFile, statPath } from '@uq/files/disk';
import { type ImageSet, type ImageSetOptions, isImageSet, openImageSet } from '@uq/files/images';
import { UqError } from '@uq/tensor-utils';
import { checkNotInput } from '../flags/check-outputs.ts';
import type { Flags } from '../flags/flags.ts';
import { readOptions } from '../flags/reading-flags.ts';
import { refuseFlags } from '../flags/refuse-flags.ts';
import { pickRows, type UserRows } from './user-rows.ts';

/** The flags, and what the command knows of the images or texts that it reads. */
export type SourceFlags = Flags & Pick<ImageSetOptions, 'labelled' | 'whites' | 'heldOut'>;

/** Opens a set of images as the flags say. */
export async function openImages(path: string, flags: SourceFlags): Promise<ImageSet> {
  const { labelled = flags.labels !== false, heldOut, whites } = flags;
  const reading = readOptions({ ...flags, classes: undefined });
  const set = await openImageSet(path, { ...reading, labelled, heldOut, whites });
  const inputs = [...set.tables, ...set.files.map(({ source }) => source)];
  for (const out of [flags.out, flags.report]) checkNotInput(out, inputs);
  return set;
}

/** Opens a set of images, or reads a table's texts. */
export async function readSource(
  path: string,
  flags: SourceFlags,
): Promise<UserRows & Pick<SourceFlags, 'whites'>> {
  const { textColumn, heldOut, labelled = flags.labels !== false } = flags;
  const name = basename(resolve(path));
  const reason = 'Images and texts take their classes from their labels, and have no other features.';
  refuseFlags(flags, ['classes', 'columns', 'ignoreColumns'], reason);
  if (textColumn !== undefined) {
    if (flags.labels) refuseFlags(flags, ['labels'], 'Texts take their labels from --label-column.');
    const read = await readTextColumn(path, { ...readOptions(flags), textColumn, labelled, heldOut });
    return { ...read, name, rows: [...read.texts.keys()] };
  }
  if (path === '-' || (statPath(path) && !(await isImageSet(path)))) {
    const message = `${name} is no folder, .zip or Parquet file of images. If it is a table, name its texts with --text-column.`;
    throw new UqError('INVALID_OPTION', message);
  }
  refuseFlags(flags, ['groupColumn'], 'Images have no column of groups.');
  const { files, labels, whites } = await openImages(path, flags);
  const ids = files.map((file) => file.path);
  return { name, images: files, whites, labels, rows: [...files.keys()], ids };
}

/** The images or texts that have a label. */
export function labelledRows<Rows extends UserRows>(all: Rows): Rows & { labels: string[] } {
  const { name, rows, labels = [] } = all;
  const kept = rows.filter((row) => labels[row]);
  if (kept.length === 0) {
    const remedy = all.images
      ? 'Put each image in a folder named for its class, or name a table with --labels.'
      : 'Name their column with --label-column.';
    throw invalidFile(name, `has no labels. ${remedy}`);
  }
  if (kept.length < rows.length)
    console.error(`${name}: rows with no label, which were left out: ${rows.length - kept.length}.`);
  return pickRows({ ...all, labels }, kept);
}
