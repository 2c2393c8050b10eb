import { crc32 } from 'node:zlib';

import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { fileWith } from '#test-support/scratch';
import { listZip } from '../src/zip/list-zip.ts';

/** The name that is read from these bytes, in an entry without the flag for UTF-8. */
function nameOf(bytes: string, extra?: Record<number, Uint8Array>): string {
  const stand = 'x'.repeat(bytes.length);
  const archive = Buffer.from(zipSync({ [stand]: [new Uint8Array(1), { extra }] })).toString('latin1');
  return listZip(fileWith('a.zip', Buffer.from(archive.replaceAll(stand, bytes), 'latin1')))[0].name;
}

describe('a name in a zip archive', () => {
  it.each([
    ['code page 437', 'K\x84se/a.png', 'Käse/a.png'],
    ["macOS's unflagged UTF-8", 'K\xc3\xa4se/a.png', 'Käse/a.png'],
    ['Windows, with \\ between folders', 'cat\\a.png', 'cat/a.png'],
    // The second byte of ソ is that of \. Python's zipfile gives this name too.
    ['Shift JIS, which keeps its folder whole', '\x83\x5c\x83\x74/a.png', 'â\\ât/a.png'],
  ])('is read from %s', (_, bytes, name) => {
    expect(nameOf(bytes)).toBe(name);
  });

  it('is taken from the Unicode path field', () => {
    const field = Buffer.from('\x01....ソ/a.png');
    field.writeUInt32LE(crc32(Buffer.from('\x83\x5c/a.png', 'latin1')), 1);
    expect(nameOf('\x83\x5c/a.png', { 28789: field })).toBe('ソ/a.png');
  });
});
