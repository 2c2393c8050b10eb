import { cellText, findColumn, numberReader, openGrid } from '@uq/files';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { collect, fileWith } from '#test-support/scratch';
import { jsonLines, npy } from '#test-support/user-files';

async function column(name: string, contents: string | Uint8Array, heading: string) {
  const grid = await openGrid(fileWith(name, contents), { headings: [heading], note: () => {} });
  return { grid, place: findColumn(grid, heading, '--flag'), rows: (await collect(grid.batches)).flat() };
}

describe('a grid', () => {
  const texts = ['I paid 5 for 2', 'good, I think', 'bad'];
  it.each([
    ['a.csv', 'review,mood\nI paid 5 for 2,a\n"good, I think",b\nbad,a\n'],
    ['a.csv', 'review\nI paid 5 for 2\n"good, I think"\nbad\n'],
    ['a.txt', `review\n${texts.join('\n')}`],
    ['a.jsonl', jsonLines(texts.map((review) => ({ review })))],
    ['a.json', JSON.stringify({ review: texts, labels: [0, 1, 0] })],
  ])('gives text from form %# in %s', async (name, contents) => {
    const { rows, place } = await column(name, contents, 'review');
    expect(rows.map(({ cells }) => cellText(cells[place]))).toEqual(texts);
  });

  const floats = npy('f8', [2], Float64Array.of(1.5, -2));
  it.each([
    ['a.csv', 'x;price\n1;1,5\n2;-2\n', 'price'],
    ['a.npz', zipSync({ 'x.npy': npy('u1', [2, 2], new Uint8Array(4)), 'price.npy': floats }), 'price'],
    ['a.npy', floats, '1'],
  ])('gives numbers from %s', async (name, contents, heading) => {
    const { grid, rows, place } = await column(name, contents, heading);
    expect(rows.map((row) => numberReader(grid)(row, place))).toEqual([1.5, -2]);
  });
});
