import { describe, expect, it } from 'vitest';
import { collect, fileWith } from '#test-support/scratch';
import { openGrid } from '../src/read/open-grid.ts';
import type { GridRequest } from '../src/table/table.ts';

/** A file's header and rows. */
async function cells(contents: string | Uint8Array, request: Partial<GridRequest> = {}) {
  const grid = await openGrid(fileWith('a.csv', contents), { note: () => {}, ...request });
  return [grid.header, ...(await collect(grid.batches)).flat().map((row) => row.cells)];
}

describe('an encoding', () => {
  const withName = (bytes: string, rows = 1) =>
    Buffer.from(`label,x\n${'cat,1.5\n'.repeat(rows)}${bytes},2.5\n`, 'latin1');

  // The bytes are those of Python's str.encode.
  it.each([
    ['windows-1252', 'K\xe4se \x80', 'Käse €'],
    ['windows-1250', 'ko\xe8ka', 'kočka'],
    ['cp1251', '\xea\xee\xf2', 'кот'],
    ['cp932', '\x83\x5c\x83\x74\x83\x40', 'ソファ'],
    ['gbk', '\xc3\xa8\xb9\xb7', '猫狗'],
    ['cp949', '\xb0\xb3', '개'],
  ])('is asked for, and %s is then read', async (encoding, bytes, text) => {
    await expect(cells(withName(bytes))).rejects.toThrow(/line 3 .*--encoding windows-1252/);
    expect((await cells(withName(bytes), { encoding })).at(-1)).toEqual([text, '2.5']);
  });

  it('is checked to the end of a large file', async () => {
    await expect(cells(withName('K\xe4se', 50_000))).rejects.toThrow(/line 50002 .*--encoding/);
    await expect(cells(Buffer.from('x,label\n1.5,caf\xe9', 'latin1'))).rejects.toThrow(/line 2 .*--encoding/);
    expect((await cells(withName('K\xc3\xa4se', 50_000))).at(-1)).toEqual(['Käse', '2.5']);
  });

  it('keeps a replacement character that the text itself has', async () => {
    expect((await cells('label,x\na\ufffd,1.5\n'))[1]).toEqual(['a\ufffd', '1.5']);
  });
});

describe('a table of texts', () => {
  const table = [
    ['review', 'mood'],
    ['good, I think', 'a'],
    ['#1 in 2 ways', 'b'],
    ['bad', 'a'],
  ];
  const text = table.map((row) => `${row.join(';')}\n`).join('');

  it.each([
    ['a title', `Reviews, by month\n\n${text}`],
    ["Excel's separator line", `sep=;\n${text}`],
    ['comments below it', `${text}# Exported on 2 May; by us; at 9\n#end\n# 3 rows\n# Thanks\n`],
  ])('is read with %s', async (_, contents) => {
    expect(await cells(contents, { headings: ['review'] })).toEqual(table);
  });

  it('is not split at the spaces around its numbers', async () => {
    expect((await cells('text,mood\nI paid 5 for 2,a\nit is 3 of 4,b\n'))[1]).toEqual([
      'I paid 5 for 2',
      'a',
    ]);
  });

  it('has its first line for a header', async () => {
    expect(await cells('city,mood\nCobh,a\n')).toEqual([
      ['city', 'mood'],
      ['Cobh', 'a'],
    ]);
  });
});

describe('a table of numbers', () => {
  it('is no picture for beginning as one does', async () => {
    expect(await cells('BMI,label\n21.5,a\n')).toEqual([
      ['BMI', 'label'],
      ['21.5', 'a'],
    ]);
  });

  it('has comments skipped, but no row whose id begins with #', async () => {
    const text = 'id,a,b\n#1,0.5,1.5\n#2,2.5,3.5\n';
    expect(await cells(`${text}# Two rows,,\n`)).toHaveLength(3);
    await expect(cells(`${text}#3,4.5,5.5\n#4,0.5\n`)).rejects.toThrow('line 5 has 2 cells');
  });
});
