import { existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { DownloadOptions } from '@uq/backbones';
import { checkWritable, hashFile, invalidFile } from '@uq/files/disk';
import { describeValue, errorMessage, UqError } from '@uq/tensor-utils';
import { packageVersion } from '../../package/package-info.ts';
import { differences, recordChecksums } from './checksum-record.ts';
import type { ReleaseFile } from './releases.ts';
import { type UnpackLimits, unpackArchive } from './unpack.ts';

/** Options of {@link installRelease}. */
export interface InstallOptions extends DownloadOptions, UnpackLimits {
  /** Download from `<mirror>/<set>/<file>`, of each mirror in turn, and from nowhere else. The checksums still apply. */
  mirror?: string | readonly string[];
  /** Replace what is there if it is not the official release. */
  force?: boolean;
}

function mirrored(mirror: string, name: string, file: ReleaseFile): string {
  const url = `${mirror.replace(/\/+$/, '')}/${name}/${basename(file.urls[0])}`;
  if (/^https?:\/\/./i.test(mirror) && URL.canParse(url)) return url;
  throw new UqError(
    'INVALID_OPTION',
    `mirror must be an http or https address, but is ${describeValue(mirror)}.`,
  );
}

/** Downloads to `path` from the first of the file's addresses that has it, continuing from what is there. */
async function fetchFile(file: ReleaseFile, path: string, options: DownloadOptions): Promise<void> {
  const { downloadFile } = await import('@uq/backbones');
  checkWritable(path);
  await mkdir(dirname(path), { recursive: true });
  // Zenodo refuses Node's own name.
  const headers = { 'user-agent': `uq-bench/${packageVersion()}` };
  const findFault = async () => {
    const found = await hashFile(path, file.algorithm);
    return found === file.checksum ? undefined : `has the ${file.algorithm} ${found}, not ${file.checksum}`;
  };
  const failures: UqError[] = [];
  for (const url of file.urls) {
    try {
      return await downloadFile(url, path, findFault, { ...options, headers });
    } catch (error) {
      if (!(error instanceof UqError) || error.code === 'INVALID_OPTION') throw error;
      failures.push(error);
    }
  }
  const [cause] = failures;
  const remedy = 'Run the command again to continue, or try a mirror (--mirror).';
  throw new UqError(cause.code, [...failures.map(({ message }) => message), remedy].join(' '), { cause });
}

/** Nothing reaches `target` before it is whole and checked. */
async function install(file: ReleaseFile, target: string, workDir: string, options: InstallOptions) {
  const download = join(workDir, basename(file.urls[0]));
  await fetchFile(file, download, options);
  await mkdir(dirname(target), { recursive: true });
  if (file.unpack === undefined) return rename(download, target);
  const [unpacked, replaced] = [join(workDir, 'unpacked'), join(workDir, 'replaced')];
  for (const leftover of [unpacked, replaced]) await rm(leftover, { recursive: true, force: true });
  await unpackArchive(download, file.unpack, unpacked, options).catch((error) => {
    if (error instanceof UqError) throw error;
    throw invalidFile(basename(download), `could not be unpacked (${errorMessage(error)}).`, error);
  });
  await recordChecksums(unpacked);
  if (existsSync(target)) await rename(target, replaced);
  await rename(unpacked, target);
}

/** Brings the files of a release that the data folder lacks, and returns how many there were. */
export async function installRelease(
  name: string,
  release: readonly ReleaseFile[],
  dataDir: string,
  options: InstallOptions = {},
): Promise<number> {
  const { mirror = [], force } = options;
  const wanted: ReleaseFile[] = [];
  for (const file of release) {
    if ((await differences(file, dataDir))?.length === 0) continue;
    if (!force && existsSync(join(dataDir, file.target))) {
      throw invalidFile(
        file.target,
        'is there already, but is not known to be the official release. Add --force to replace it.',
      );
    }
    const urls = [mirror].flat().map((base) => mirrored(base, name, file));
    wanted.push(urls.length > 0 ? { ...file, urls } : file);
  }
  const workDir = join(dataDir, `.download-${name}`);
  for (const file of wanted) await install(file, join(dataDir, file.target), workDir, options);
  await rm(workDir, { recursive: true, force: true });
  return wanted.length;
}
