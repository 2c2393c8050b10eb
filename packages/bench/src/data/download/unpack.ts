import { createReadStream } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { invalidFile } from '@uq/files/disk';
import { listZip } from '@uq/files/images';
import { describeValue, UqError } from '@uq/tensor-utils';
import { extract } from 'tar-stream';

/** The most that an archive may hold. */
export interface UnpackLimits {
  /** Default 16 GiB. */
  maxUnpackedBytes?: number;
  /** Default 200,000. */
  maxFiles?: number;
}

/** `stream` never yields more than `size` bytes. A device counts as a link. */
type Member = { name: string; size: number; link: boolean; stream(): AsyncIterable<Uint8Array> };

/** The files and links of a zip, tar or gzipped tar, told apart by content: ImageNet-V2's `.tar.gz` is a plain tar. */
async function* members(path: string): AsyncGenerator<Member> {
  const magic = (await buffer(createReadStream(path, { end: 1 }))).toString('latin1');
  if (magic === 'PK') return yield* listZip(path);
  const entries = extract();
  const stages = [createReadStream(path), ...(magic === '\x1f\x8b' ? [createGunzip()] : []), entries];
  // A failure reaches the loop below, so the callback has nothing to do.
  pipeline(stages as NodeJS.ReadWriteStream[], () => {});
  for await (const entry of entries) {
    const { name, type, size = 0 } = entry.header;
    if (type !== 'directory')
      yield { name, size, link: type !== 'file', stream: () => entry as AsyncIterable<Uint8Array> };
    entry.resume();
  }
}

/** The parts of a member's path, if it is a plain file that stays inside on every system. */
function safeParts({ name, link }: Member, archive: string): string[] {
  const parts = name.split('/').filter((part) => part !== '' && part !== '.');
  const leaves = name.startsWith('/') || parts.some((part) => part === '..' || /[\\:\0]/.test(part));
  if (!leaves && !link) return parts;
  const fault = leaves ? 'whose path could leave the folder' : 'which is a link or a device';
  throw invalidFile(archive, `holds ${describeValue(name)}, ${fault}. Use the official archive.`);
}

/** Writes the files under the folder `top` of an archive into `destination`, which must be new. */
export async function unpackArchive(path: string, top: string, destination: string, limits: UnpackLimits) {
  const { maxUnpackedBytes = 2 ** 34, maxFiles = 200_000 } = limits;
  const archive = basename(path);
  let [count, bytes, written] = [0, 0, 0];
  for await (const member of members(path)) {
    const [first, ...rest] = safeParts(member, archive);
    bytes += member.size;
    if (++count > maxFiles || bytes > maxUnpackedBytes) {
      const limit = `${maxFiles} files or ${maxUnpackedBytes} bytes`;
      throw new UqError('LIMIT_EXCEEDED', `${archive} holds more than ${limit}. Use the official archive.`);
    }
    if (first !== top || rest.length === 0) continue;
    const target = join(destination, ...rest);
    await mkdir(dirname(target), { recursive: true });
    await writeFile(target, member.stream());
    written++;
  }
  if (written === 0) throw invalidFile(archive, `has no files under ${top}/. Use the official archive.`);
}
