// fixtures/table-files.py wrote one table in every form, and `logits` repeats its formula.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { fixturesOf } from '#test-support/scratch';
import { CLASSES, read } from '#test-support/user-files';
import { openGrid } from '../src/read/open-grid.ts';

const fixture = (name: string) => fixturesOf(import.meta.url)(`tables/${name}`);
const open = (name: string, flags = {}) => read(name, readFileSync(fixture(name)), flags);
const labels = [0, 1, 2, 0, 1, 2];
const rows = labels.map((label, i) =>
  [0, 1, 2].map((k) => ((((3 * i + k) * 5) % 7) - 2.5) / 4 + 2 * Number(k === label)),
);

describe('a table as Python saves it', () => {
  it.each([
    ...['plain.csv', 'plain.csv.gz', 'plain.csv.zip', 'plain.parquet', 'dicts.csv'],
    ...['columns', 'index', 'split', 'table', 'list', 'tight', 'levels'].map((orient) => `${orient}.json`),
    ...['levels.csv', 'levels.xlsx', 'extra-sheets.xlsx', 'interval.parquet'],
  ])('%s', async (name) => {
    expect(await open(name)).toMatchObject({ rows, labels, classes: CLASSES });
  });

  it.each(['lists.parquet', 'arrays.csv', 'lists.csv', 'plain.safetensors'])(
    '%s, with no names',
    async (name) => {
      expect(await open(name)).toMatchObject({ rows, labels, classes: undefined });
    },
  );

  it.each([
    'series.csv',
    'series-named.csv',
    'series.json',
    'series.parquet',
    'series.txt',
    'plain.safetensors',
  ])('takes its labels from %s', async (name) => {
    expect(await open('logits.txt', { labels: fixture(name), classes: CLASSES.join() })).toMatchObject({
      rows,
      labels,
    });
  });

  it('asks which sheet, and reads that one', async () => {
    await expect(open('sheets.xlsx')).rejects.toThrow(
      '"Notes", "Train", "Test". Name the one to read with --sheet',
    );
    for (const sheet of ['test', '3'])
      expect(await open('sheets.xlsx', { sheet })).toMatchObject({ rows, labels });
  });

  it('takes the only sheet that has a named column', async () => {
    const { header } = await openGrid(fixture('sheets.xlsx'), { headings: ['Notes'], note: () => {} });
    expect(header).toEqual(['Notes']);
  });

  it('reads a hidden sheet by its name', async () => {
    expect((await open('extra-sheets.xlsx', { sheet: 'Old' })).rows).toEqual(rows.toReversed());
  });

  it('gives binary ids in hexadecimal, and bytes of text as text', async () => {
    const { sample } = await openGrid(fixture('bytes.parquet'), { note: () => {} });
    const [first, second] = ['00000000000000000000000000000007', 'f0f1f2f3f4f5f6f7f8f9fafbfcfdfeff'];
    expect(sample.map(({ cells }) => cells)).toEqual([
      [first, first, 'café'],
      [second, second, 'dog'],
    ]);
  });

  it("names the classes of Hugging Face's labels, of which -1 is none", async () => {
    const { sample, classes } = await openGrid(fixture('class-label.parquet'), { note: () => {} });
    expect(sample.map(({ cells }) => cells[0])).toEqual(['cat', null, 'dog']);
    expect(classes).toEqual(['dog', 'cat', 'eel']);
  });

  it('is known by its bytes, whatever its name', async () => {
    for (const name of ['plain.parquet', 'plain.csv.gz', 'levels.xlsx', 'plain.safetensors'])
      expect((await read('a.csv', readFileSync(fixture(name)))).rows).toEqual(rows);
    expect((await read('a.json.gz', gzipSync(readFileSync(fixture('split.json'))))).rows).toEqual(rows);
  });
});

describe('any other format', () => {
  it.each([
    ['plain.csv.bz2', '.bz2 file. Unpack'],
    ['plain.csv.xz', 'xz'],
    ['plain.csv.tar.gz', '.tar file. Unpack'],
    ['plain.feather', 'Feather'],
    ['plain.pkl', 'pickle'],
    ['plain.pt', 'PyTorch'],
  ])('%s is named as %s', async (name, title) => {
    await expect(read('a', readFileSync(fixture(name)))).rejects.toThrow(title);
  });

  const text = readFileSync(fixture('plain.csv'));
  it.each<[string, string | Uint8Array]>([
    ['a Parquet file, and is compressed', gzipSync(readFileSync(fixture('plain.parquet')))],
    ['an R data file', gzipSync('X\n\0\0\0\x03')],
    ['cut short or damaged (gzip', gzipSync(text).subarray(0, -9)],
    ['cut short or damaged', readFileSync(fixture('plain.parquet')).subarray(0, -9)],
    ['a zip archive of "a.csv", "b.csv"', zipSync({ 'a.csv': text, 'b.csv': text })],
    ['an ARFF file', '@relation iris\n@attribute a numeric\n@data\n1\n'],
    ['binary data', Buffer.from(Array.from({ length: 999 }, (_, i) => (i * 77 + 200) % 256))],
  ])('is %s', async (title, contents) => {
    await expect(read('a', contents)).rejects.toThrow(`a is ${title}`);
  });
});
