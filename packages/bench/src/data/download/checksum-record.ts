import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { hashFile, writeWhole } from '@uq/files/disk';
import { listTree } from '@uq/files/images';
import { z } from 'zod';
import type { ReleaseFile } from './releases.ts';

/** Hidden, so that it is not taken for data. */
const RECORD_NAME = '.uq-checksums.json';
const RECORD = z.object({ formatVersion: z.literal(1), sha256: z.record(z.string(), z.string()) });

async function hashFolder(folder: string): Promise<Map<string, string>> {
  const hashes = new Map<string, string>();
  for (const { path } of listTree(folder)) hashes.set(path, await hashFile(join(folder, path), 'sha256'));
  return hashes;
}

/** Records the checksums of a folder that was just unpacked, so that it can be verified without its archive. */
export async function recordChecksums(folder: string): Promise<void> {
  const record = { formatVersion: 1, sha256: Object.fromEntries(await hashFolder(folder)) };
  await writeWhole(join(folder, RECORD_NAME), JSON.stringify(record));
}

/**
 * The paths under a release file's target that are changed, lost or added, relative to the data folder.
 * It is `undefined` where there is nothing to compare: the target is absent, or is a folder with no readable record.
 */
export async function differences(file: ReleaseFile, dataDir: string): Promise<string[] | undefined> {
  const path = join(dataDir, file.target);
  if (!existsSync(path)) return undefined;
  if (file.unpack === undefined)
    return (await hashFile(path, file.algorithm)) === file.checksum ? [] : [file.target];
  const recorded = await readFile(join(path, RECORD_NAME), 'utf8')
    .then((text) => new Map(Object.entries(RECORD.parse(JSON.parse(text)).sha256)))
    .catch(() => undefined);
  if (!recorded) return undefined;
  const found = await hashFolder(path);
  return [...new Set([...recorded.keys(), ...found.keys()])]
    .filter((name) => recorded.get(name) !== found.get(name))
    .map((name) => `${file.target}/${name}`);
}
