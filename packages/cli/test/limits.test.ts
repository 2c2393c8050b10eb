// Each limit, and each input that once took more than linear time, in a process with a cap on its heap and CPU time.
import { spawnSync } from 'node:child_process';
import { readFileSync, truncateSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { zipSync as zip } from 'fflate';
import { describe, expect, it } from 'vitest';
import { fileWith } from '#test-support/scratch';
import { npy } from '#test-support/user-files';

// `pnpm test` builds it first.
const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

/** What `uq calibrate` says of a file, with `heap` MB and 20 seconds of CPU. */
function refusal(path: string, heap = 200): string {
  const command = [process.execPath, `--max-old-space-size=${heap}`, cli, 'calibrate', path];
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -t 20; exec "$@"', 'sh', ...command], {
    encoding: 'utf8',
  });
  expect(status, stderr.slice(0, 500)).toBe(1);
  return stderr;
}

/** gzip's members join, so a long repeat is packed once. */
const repeated = (start: string, piece: string, times: number) =>
  Buffer.concat([gzipSync(start), ...Array(times).fill(gzipSync(piece))]);
const rows = (third: string) => `label,a,b\na,1.5,2.5\nb,0.5,1.5\n${third}\n`;
const sheet = (xml: string) =>
  zip({ 'xl/workbook.xml': Buffer.from('<a/>'), 'xl/sheet.xml': Buffer.from(xml) });

/** An archive whose directory says that its last member unpacks to `size` bytes. */
function claiming(archive: Uint8Array, size: number): Buffer {
  const bytes = Buffer.from(archive);
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

describe('a limit is named', () => {
  it.each<[string, string, () => string | Uint8Array, number?]>([
    ['64 levels of nesting', 'a.jsonl', () => repeated('{"logits":', '['.repeat(1e6), 40)],
    ['8,000,000 lists and objects', 'a.json', () => repeated('{"logits":[', '[],'.repeat(1e6), 99)],
    ['50,000,000 values', 'a.json', () => repeated('{"logits":[', ','.repeat(1e6), 999)],
    ['268,435,456 characters', 'a.json', () => repeated('{"logits":"', 'a'.repeat(1e6), 999), 400],
    ['16,777,216 characters', 'a.csv', () => repeated('', '1'.repeat(1e6), 999)],
    ['250,000 columns', 'a.csv', () => repeated('', `${'1,'.repeat(4e6)}\n`, 99)],
    ['5,000,000 rows', 'a.csv', () => repeated('label,a,b\n', 'a,1.5,2.5\n'.repeat(1e5), 99), 300],
    ['64 axes', 'a.npy', () => npy('u1', Array(9999).fill(1), new Uint8Array(1))],
    [
      '1,000 arrays',
      'a.npz',
      () => zip(Object.fromEntries(Array.from({ length: 1001 }, (_, k) => [`${k}.npy`, new Uint8Array(0)]))),
    ],
    ['16,777,216 cells', 'a.xlsx', () => sheet('<c r="XFD1048576"><v>1</v></c>')],
    ['268,435,456 bytes', 'a.xlsx', () => claiming(sheet(''), 2 ** 30)],
    [
      '134,217,728 values',
      'a.parquet',
      () => readFileSync(new URL('../../files/test/fixtures/tables/nulls.parquet', import.meta.url)),
    ],
  ])('%s', (limit, name, contents, heap) => {
    expect(refusal(fileWith(name, contents()), heap)).toContain(`more than ${limit}`);
  });

  it.each([
    ['536,870,912 numbers', 'a.npy', npy('u1', [1e6, 1000], new Uint8Array(0)), 1e9],
    ['1,073,741,824 bytes', 'a.safetensors', Buffer.from('\x02\0\0\0\0\0\0\0{}'), 2 ** 30],
  ])('%s', (limit, name, start, more) => {
    // The rest of the file is a hole, which takes no disk.
    const path = fileWith(name, start);
    truncateSync(path, start.length + more);
    expect(refusal(path)).toContain(`more than ${limit}`);
  });
});

describe('time and memory stay in proportion for', () => {
  const keys = Array.from({ length: 2e5 }, (_, k) => `"${k}":0`);
  it.each<[string, string, string, () => string | Uint8Array]>([
    ['a long cell of digits', 'a.csv', 'line 4, column "a"', () => rows(`a,${'1'.repeat(4e6)}x,1`)],
    [
      'a long run of accents',
      'a.csv',
      'line 4 has the label',
      () => rows(`a${'\u0301\u0316'.repeat(5e5)},1.5,1`),
    ],
    [
      'a quote that opens anew on each line',
      'a.csv',
      'never closed',
      () => rows(`"${`${'a'.repeat(2000)}","\n`.repeat(1001)}`),
    ],
    ['blank lines', 'a.json', 'has no rows', () => repeated('[]', '\n'.repeat(1e6), 9)],
    ['keys that one row alone has', 'a.jsonl', 'lacks most of', () => `{${keys}}\n${'{}\n'.repeat(1e5)}`],
    [
      'a header of empty names',
      'a.csv',
      'has the label',
      () => rows('c,1.5,1\n'.repeat(999)).replace('\n', `${','.repeat(2e5)}\n`),
    ],
  ])('%s', (_, name, message, contents) => {
    expect(refusal(fileWith(name, contents()))).toContain(message);
  });
});
