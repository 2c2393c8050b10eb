import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { type FolderSet, openImageFolder, readTreeFile, type TreeFile } from '@uq/files/images';
import { sharedData } from '../../test-support/optional.ts';

/** A folder that is removed when the process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'uq-pretrained-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The first JPEG files of the ImageNet sample, which has one for each class, unpacked so that Python reads the same. */
export function unpackPhotos(count: number): FolderSet & { folder: string } {
  const folder = scratchFolder();
  for (const file of openImageFolder(join(sharedData, 'imagenet-sample.zip')).files.slice(0, count)) {
    mkdirSync(dirname(join(folder, file.path)), { recursive: true });
    writeFileSync(join(folder, file.path), readTreeFile(file));
  }
  return { ...openImageFolder(folder), folder };
}

/** The files' paths on disk. */
export const pathsOf = (files: readonly TreeFile[]) => files.map(({ source }) => source as string);
