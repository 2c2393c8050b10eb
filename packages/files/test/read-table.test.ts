import { readInputs, readTextColumn, streamInputs } from '@uq/files';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { collect, fileWith } from '#test-support/scratch';
import { csv, jsonLines, npy } from '#test-support/user-files';
import { openGrid } from '../src/read/open-grid.ts';
import { typeColumns } from '../src/table/columns.ts';

describe('typed columns', () => {
  it('gives each column its type and gaps', async () => {
    const rows = [
      '31,Cobh,true,1912-04-11,01234,17,a\n\n',
      'NA,NA,FALSE,,90210,PC 5,b\n',
      '2.5,,,1912-04-10 12:00,10001,18,a\n',
    ];
    const text = `Passengers\nage,port,paid,left,zip,cabin,label\n${rows.join('').repeat(4)}`;
    const { records = [] } = await readInputs(fileWith('a.csv', text), { records: true });
    expect(records.slice(0, 3)).toEqual([
      { age: 31, port: 'Cobh', paid: true, left: '1912-04-11', zip: '01234', cabin: '17' },
      { age: null, port: 'NA', paid: false, left: null, zip: '90210', cabin: 'PC 5' },
      { age: 2.5, port: null, paid: null, left: '1912-04-10 12:00', zip: '10001', cabin: '18' },
    ]);
  });

  const floats = npy('f8', [2], Float64Array.of(1.5, -2));
  it.each([
    ['a.csv', 'x;price\n1;1,5\n2;-2\n', 'price'],
    ['a.npz', zipSync({ 'x.npy': npy('u1', [2, 2], new Uint8Array(4)), 'price.npy': floats }), 'price'],
    ['a.npy', floats, 'column 1'],
  ])('gives numbers from %s', async (file, contents, name) => {
    const { columns } = typeColumns(await openGrid(fileWith(file, contents), { note: () => {} }));
    expect(columns.at(-1)).toMatchObject({ name, type: 'float', numbers: [1.5, -2] });
  });
});

describe('readTextColumn', () => {
  const texts = ['I paid 5 for 2', 'good, I think', 'bad'];
  it.each([
    ['a.csv', 'review,mood\nI paid 5 for 2,a\n"good, I think",b\nbad,a\n'],
    ['a.csv', 'review\nI paid 5 for 2\n"good, I think"\nbad\n'],
    ['a.txt', `review\n${texts.join('\n')}`],
    ['a.jsonl', jsonLines(texts.map((review) => ({ review })))],
    ['a.json', JSON.stringify({ review: texts, labels: [0, 1, 0] })],
  ])('gives text from form %# in %s', async (name, contents) => {
    expect((await readTextColumn(fileWith(name, contents), { textColumn: 'review' })).texts).toEqual(texts);
  });
});

describe('a table of features', () => {
  const cells = {
    float: (i: number) => Math.sin(i),
    integer: (i: number) => (i * 7) % 5,
    counter: (i: number) => 100 + i,
    rising: (i: number) => 3 * i,
    text: (i: number) => ['north', 'south', 'west'][i % 3],
    label: (i: number) => ['cat', 'dog'][i % 2],
    gap: () => '',
    code: (i: number) => i % 2,
  };
  type Columns = Record<string, keyof typeof cells>;
  const body = (columns: Columns) =>
    Array.from({ length: 30 }, (_, i) => Object.values(columns).map((kind) => cells[kind](i)));
  const file = (columns: Columns) => fileWith('a.csv', csv([Object.keys(columns), ...body(columns)]));

  it.each<[Columns, string[], string?]>([
    [{ age: 'integer', weight: 'float', fold: 'integer' }, ['age', 'weight', 'fold']],
    [{ x1: 'float', x2: 'float', x3: 'float', height: 'float' }, ['x1', 'x2', 'x3', 'height']],
    [{ p_cat: 'float', p_dog: 'float', price: 'rising' }, ['p_cat', 'p_dog', 'price']],
    [{ x: 'integer', y: 'integer', class: 'integer' }, ['x', 'y', 'class']],
    [{ customerId: 'integer', a: 'float' }, ['a'], '"customerId", taken for ids'],
    [{ n: 'counter', ticket_no: 'rising', a: 'float' }, ['a'], '"n", "ticket_no", taken for ids'],
    [{ target: 'code', a: 'float' }, ['a'], '"target", taken for labels'],
    [{ region: 'text', a: 'float' }, ['a'], 'left out "region", as only numbers'],
    [{ late: 'gap', a: 'float' }, ['a'], 'left out "late"'],
  ])('keeps every number of %j but labels and ids', async (columns, kept, said) => {
    const { features, notes } = await readInputs(file({ ...columns, label: 'label' }));
    expect(features).toEqual(kept);
    expect(notes[0]).toContain(said ?? `30 rows of ${kept.length} numbers`);
  });

  it('asks which of two columns is the label, and keeps the other', async () => {
    const path = file({ class: 'integer', outcome: 'code', a: 'float' });
    await expect(readInputs(path)).rejects.toThrow('--label-column');
    expect((await readInputs(path, { labelColumn: 'outcome' })).features).toEqual(['class', 'a']);
  });

  it('keeps whole numbers where there is no header, in new rows too', async () => {
    const path = fileWith('a.csv', csv(body({ a: 'integer', b: 'float', c: 'code' })));
    expect((await readInputs(path, { labelColumn: '3' })).inputs.shape).toEqual([30, 2]);
    const second = async (fitted: object, options = {}) => [
      ...(await collect((await streamInputs(path, fitted, options)).batches))[0].rows[1],
    ];
    expect(await second({ featureCount: 2 }, { labelColumn: '3' })).toEqual([2, Math.sin(1)]);
    expect(await second({ featureCount: 2, labelColumn: '3' })).toEqual([2, Math.sin(1)]);
    await expect(second({ featureCount: 2 })).rejects.toThrow('--label-column');
    // A classifier that stores no count was fitted on the fractions alone.
    expect(await second({})).toEqual([Math.sin(1)]);
  });

  it('leaves out rows with no label, and says which it kept', async () => {
    const labels = ['a', '', 'b', 'a', 'b', 'a', 'b'];
    const path = fileWith('a.csv', csv([['x', 'label'], ...labels.map((label, i) => [i + 0.5, label])]));
    const { inputs, rows, notes } = await readInputs(path);
    expect(rows).toEqual([0, 2, 3, 4, 5, 6]);
    expect([...inputs.data]).toEqual(rows.map((row) => row + 0.5));
    expect(notes.join()).toContain('line 3 has no label');
  });

  it.each(['cm', '#DIV/0!', 'about 7'])('names the cell %s among numbers', async (cell) => {
    const rows = body({ a: 'float', label: 'label' }).with(4, [cell, 'cat']);
    const path = fileWith('a.csv', csv([['a', 'label'], ...rows]));
    await expect(readInputs(path)).rejects.toThrow('line 6, column "a"');
  });
});
