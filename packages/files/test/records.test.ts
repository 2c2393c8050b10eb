import { type FileRecord, readInputs, readTextColumn, streamInputs } from '@uq/files';
import { describe, expect, it } from 'vitest';
import { collect, fileWith } from '#test-support/scratch';
import { npy } from '#test-support/user-files';

const list = <T>(length: number, make: (i: number) => T): T[] => Array.from({ length }, (_, i) => make(i));
const file = (rows: unknown[][]) =>
  fileWith('a.csv', rows.map((row) => row.map((cell) => `"${cell}"`).join()).join('\n'));
/** A table whose column `x` begins with these cells, and goes on with the last. */
const column = (cells: string[]) =>
  file([['x', 'n', 'label'], ...list(30, (i) => [cells[i] ?? cells.at(-1), i % 4, 'ab'[i % 2]])]);
const labelled = (labels: string[]) =>
  file([['x', 'label'], ...list(10 * labels.length, (i) => [i / 2, labels[i % labels.length]])]);

const readFeatures = (path: string, options = {}) => readInputs(path, { ...options, records: true });

describe('a table as records', () => {
  it.each([
    [
      ['1.5', '', 'NA', '?', '999999'],
      [1.5, null, null, null, 999999],
    ],
    [
      ['$1,200', '€ 3.5', '1,234.5', '1 000', '12%'],
      [1200, 3.5, 1234.5, 1000, 0.12],
    ],
    [
      ['1.234,5', '2,25'],
      [1234.5, 2.25],
    ],
    [
      ['0.25 mm', 'NA', '-3mm'],
      [0.25, null, -3],
    ],
    [
      ['1.234,50\u00a0€', '2,25\u00a0€'],
      [1234.5, 2.25],
    ],
    [
      ['USD 12', 'USD 1,234.5'],
      [12, 1234.5],
    ],
    [
      ['1 mm', '2 cm'],
      ['1 mm', '2 cm'],
    ],
    [
      ['Q1', 'Q2'],
      ['Q1', 'Q2'],
    ],
    [
      ['TRUE', 'false', ''],
      [true, false, null],
    ],
    [
      ['north', 'NA', ''],
      ['north', 'NA', null],
    ],
    [
      ['0', '1', '2', '3+'],
      ['0', '1', '2', '3+'],
    ],
    [
      ['01234', '90210'],
      ['01234', '90210'],
    ],
    [
      ['1.2.10', '1.3.0'],
      ['1.2.10', '1.3.0'],
    ],
    [
      ['1/2/2024 1:05 PM', '12/31/24 12:00 AM'],
      ['2024-01-02T13:05', '2024-12-31T00:00'],
    ],
    [
      ['1/2/2024', '31/12/2024'],
      ['2024-02-01', '2024-12-31'],
    ],
    [
      ['01.02.2024', '3-Mar-99', 'May 4, 2024', '2024/6/5'],
      ['2024-02-01', '1999-03-03', '2024-05-04', '2024-06-05'],
    ],
  ])('reads %j', async (cells, values) => {
    const { records } = await readFeatures(column(cells));
    expect((records as FileRecord[]).slice(0, cells.length).map(({ x }) => x)).toEqual(values);
  });

  it.each([
    [
      ['1/2/2024', '3/4/2024'],
      'line 2, column "x" is "1/2/2024", whose day and month could be in either order',
    ],
    [['950', '1,200'], 'line 3, column "x" is "1,200"'],
    [[...list(20, (i) => `${i}.5`), 'about 7'], 'line 22, column "x" is "about 7"'],
  ])('refuses %j', (cells, message) => expect(readFeatures(column(cells))).rejects.toThrow(message));

  it('keeps every column but ids, groups and the labels spelled out', async () => {
    const header = ['customerId', 'weight', 'weight', 'region', 'family', 'label_text', 'label'];
    const rows = list(30, (i) => [
      i,
      i % 7,
      i % 5,
      'ns'[i % 2],
      i < 2 ? '' : `f${i % 9}`,
      ['no', 'yes'][i % 2],
      i % 2,
    ]);
    const path = file([header, ...rows]);
    const { records, groups = [] } = await readFeatures(path, { groupColumn: 'family' });
    expect((records as FileRecord[])[6]).toEqual({ weight: 6, 'weight (3)': 1, region: 'n' });
    expect([groups[2], groups[11], new Set(groups).size]).toEqual(['f2', 'f2', 11]);
    expect((await readInputs(path, { groupColumn: 'family' })).groups).toEqual(groups);
    expect((await readTextColumn(path, { textColumn: 'region', groupColumn: 'family' })).groups).toEqual(
      groups,
    );
  });

  it("keeps a shop's id as a feature, but not a patient's", async () => {
    const rows = list(100, (i) => [i % 3, Math.floor(i / 25), i % 2]);
    const { features } = await readFeatures(file([['shop_id', 'patient_id', 'label'], ...rows]));
    expect(features).toEqual(['shop_id']);
  });

  it('gives a wide table as numbers, unless it has a gap', async () => {
    const rows = list(30, (i) => [...list(60, (k) => (i * k) / 8 + 0.5), i % 2]);
    const header = [...list(60, (k) => `e${k}`), 'label'];
    expect((await readFeatures(file([header, ...rows]))).inputs).toMatchObject({ shape: [30, 60] });
    const { records } = await readFeatures(file([header, ['', ...rows[1].slice(1)], ...rows]));
    expect((records as FileRecord[])[0]).toMatchObject({ e0: null, e1: 0.625 });
  });

  it.each([
    [
      ['0', '1', 'NA', 'N/A', 'null', '?', 'None'],
      ['0', '1'],
    ],
    [
      ['cat', 'dog', 'None', 'nan'],
      ['cat', 'dog'],
    ],
    [
      ['Mild', 'None', 'Severe'],
      ['Mild', 'None', 'Severe'],
    ],
    [
      ['none', 'Na', 'K'],
      ['K', 'Na', 'none'],
    ],
    [
      ['dog', 'Dog', 'dog ', 'dog.', 'sea lion', 'Sea  lion'],
      ['dog', 'sea lion'],
    ],
    [
      ['a', 'A'],
      ['A', 'a'],
    ],
  ])('finds the classes of %j', async (labels, classes) => {
    expect((await readFeatures(labelled(labels))).classes).toEqual(classes);
    const texts = await readTextColumn(labelled(labels), { textColumn: 'x' });
    expect([...new Set(texts.labels)].filter(Boolean).sort()).toEqual(classes);
  });

  it('takes NA for a class that is listed', async () => {
    expect((await readFeatures(labelled(['EU', 'NA']), { classes: 'EU,NA' })).rows).toHaveLength(20);
  });
});

describe('new records', () => {
  const features = ['code', 'same', 'day', 'price'];
  const fitted = {
    features,
    layout: { keys: features, dateOrder: 'day-first' },
    types: new Map([
      ['code', 'text'],
      ['day', 'date'],
      ['price', 'number'],
    ] as const),
  } as const;
  const read = async (path: string, form: Parameters<typeof streamInputs>[1] = fitted) =>
    (await collect((await streamInputs(path, form)).batches)).flatMap(({ rows }) => rows);

  it('types each column as the fit did, whatever the new cells look like', async () => {
    const expected = [{ code: '17', day: '2024-02-01', price: null }];
    expect(
      await read(
        file([
          ['Price', 'extra', 'day', 'code'],
          ['', 1, '1/2/2024', 17],
        ]),
      ),
    ).toEqual(expected);
    expect(await read(file([[17, 0, '1/2/2024', 'NA']]))).toEqual(expected);
  });

  it.each([
    [
      [
        ['code', 'day'],
        [17, ''],
      ],
      'lacks "price"',
    ],
    [[features, [17, 0, '', 'cheap']], 'line 2, column "price" is "cheap"'],
    [[features, [17, 0, '', '1,200']], 'line 2, column "price" is "1,200"'],
    [[features, [17, 0, 45416, 1]], 'column "day" is "45416", which is no date'],
  ])('refuses %j', (rows, message) => expect(read(file(rows))).rejects.toThrow(message));

  it('takes a number with the unit of the fit or with none, and refuses another unit', async () => {
    const { layout } = await readFeatures(column(['0,25 mm', '3 mm']));
    const form = { features: ['x', 'n'], layout, types: new Map([['x', 'number']] as const) };
    expect((await read(column(['1,125 mm', '7']), form)).slice(0, 2)).toEqual([{ x: 1.125 }, { x: 7 }]);
    await expect(read(column(['1 mm', '2 cm']), form)).rejects.toThrow('line 3, column "x" is "2 cm"');
  });

  it('takes an array, and a table with no header with or without its labels', async () => {
    const keys = ['column 2', 'column 3'];
    const types = new Map(keys.map((key) => [key, 'number'] as const));
    const form = { featureCount: 2, labelColumn: '1', layout: { keys }, types };
    for (const path of [file([[0, 7, 2.5]]), file([[7, 2.5]])])
      expect(await read(path, form)).toEqual([{ 'column 2': 7, 'column 3': 2.5 }]);
    const row = Float32Array.of(7, 2.5);
    expect(await read(fileWith('a.npy', npy('f4', [1, 2], row)), form)).toEqual([row]);
  });
});
