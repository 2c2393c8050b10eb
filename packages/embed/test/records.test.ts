import { readFileSync } from 'node:fs';
import { fitRecordEncoder, loadRecordEncoder, type TableRecord } from '@uq/embed/records';
import { squaredDistance } from '@uq/tensor-utils';
import { describe, expect, it } from 'vitest';

const list = <T>(length: number, make: (i: number) => T): T[] => Array.from({ length }, (_, i) => make(i));
const passenger = (i: number): TableRecord =>
  Object.freeze({
    age: i % 10 === 3 ? null : 20 + ((7 * i) % 41),
    port: ['Cobh', 'Cherbourg', 'Southampton'][i % 3],
    alone: i % 2 === 0,
    booked: `2024-03-${10 + (i % 19)} ${10 + (i % 11)}:30`,
  });
const passengers = list(200, passenger);
const encoder = fitRecordEncoder(passengers);
const changed = (change: object) => encoder.encode([{ ...passenger(0), ...change }]);
const rounded = (row: Float32Array) => Array.from(row, (value) => Number(value.toFixed(4)));

describe('fitRecordEncoder', () => {
  it('types each column', () => {
    expect(encoder.columns.map(({ type }) => type)).toEqual(['number', 'text', 'boolean', 'date']);
    const texts = list(40, (i) => ({ n: `${(i * 7) % 30}.5`, zip: `0${i % 3}`, rooms: [1, 2, '3+'][i % 3] }));
    expect(fitRecordEncoder(texts).columns.map(({ type }) => type)).toEqual(['number', 'text', 'text']);
  });

  it('gives a number a score and pieces between its quantiles', () => {
    // The median is 1 and the spread 1.4826. In Python, asinh(0.5 / 1.4826) is 0.33116 and asinh(1 / 1.4826) is 0.63164.
    const { features } = fitRecordEncoder([{ x: 0 }, { x: 2 }, { x: 1 }]).encode([{ x: 1.5 }, { x: null }]);
    const height = Math.SQRT1_2;
    const expected = [0.33116, height, height * ((2 * 0.33116) / 0.63164 - 1)];
    for (const [k, value] of expected.entries()) expect(features[0][k]).toBeCloseTo(value, 3);
    expect(features[1]).toEqual(Float32Array.of(0, height, -height));
  });

  it('keeps the detail of ordinary values beside a code such as 999999', () => {
    const coded = fitRecordEncoder(list(200, (i) => ({ x: i % 5 === 0 ? 999999 : (i * 37) % 101 })));
    const [low, high, top, stray] = coded.encode([{ x: 10 }, { x: 90 }, { x: 99 }, { x: 999999 }]).features;
    expect(squaredDistance(low, high)).toBeGreaterThan(2);
    expect(squaredDistance(high, top)).toBeGreaterThan(0.1);
    expect(Math.max(...stray)).toBe(4);
  });

  it('puts what it never saw far from every row, and a later date near', () => {
    const { coordinates } = encoder.encode(passengers);
    const nearest = (change: object) =>
      Math.sqrt(Math.min(...coordinates.map((row) => squaredDistance(row, changed(change).coordinates[0]))));
    for (const change of [
      { age: 999999 },
      { age: 200 },
      { age: -Infinity },
      { port: 'Mars' },
      { alone: null },
      { booked: '1900-01-01 12:00' },
    ])
      expect(nearest(change)).toBeGreaterThan(4);
    for (const change of [{ age: 33.5 }, { age: null }, { booked: '2024-09-10 12:00' }])
      expect(nearest(change)).toBeLessThan(1.5);
  });

  it('reads other spellings of a value alike', () => {
    const same = {
      age: '20',
      port: ' COBH',
      alone: 'TRUE',
      booked: new Date('2024-03-10T10:30Z'),
      extra: [],
    };
    expect(changed(same)).toEqual(changed({}));
    expect(changed({ age: 20n, booked: '2024-03-10T12:30:00+02:00' })).toEqual(changed({}));
    for (const age of [undefined, Number.NaN, '', 'NA'])
      expect(changed({ age })).toEqual(changed({ age: null }));
  });

  it('tells hundreds of categories apart in few coordinates, and free text by its words', () => {
    const shops = list(3000, (i) => ({ shop: `s${i % 300}` }));
    const { features, coordinates } = fitRecordEncoder(shops).encode(shops.slice(0, 300));
    for (const rows of [features, coordinates]) expect(new Set(rows.map(String)).size).toBe(300);
    expect(coordinates[0].length).toBeLessThan(50);
    const names = fitRecordEncoder(list(60, (i) => ({ name: `${i % 2 ? 'Mr.' : 'Mrs.'} X${i}` })));
    const [a, b, c] = names.encode([
      { name: 'Mr. Ames' },
      { name: 'Mr. Best' },
      { name: 'Mrs. Best' },
    ]).features;
    expect(a).toEqual(b);
    expect(b).not.toEqual(c);
  });

  it.each([1, 3])('leaves out ids and constants alone, with each row %i times', (times) => {
    const rows = list(200, (i) => ({
      customerId: 5000 - 7 * i,
      ticket: `T-${i}`,
      ship: 'Titanic',
      shop_id: i % 4,
      lipid: (i * 37) % 200,
      row: i % 30,
    }));
    const { leftOut, encode } = fitRecordEncoder(list(times, () => rows).flat());
    expect(leftOut).toEqual([
      { name: 'customerId', reason: 'id' },
      { name: 'ticket', reason: 'id' },
      { name: 'ship', reason: 'constant' },
    ]);
    expect(encode([{ shop_id: 1, lipid: 2, row: 3 }]).features).toHaveLength(1);
    expect(() => fitRecordEncoder(list(30, (i) => ({ n: i + 1, c: 0 })))).toThrow(
      'Every column is an id or a constant',
    );
  });

  it('takes rows of numbers in the order of the keys', () => {
    const { encode } = fitRecordEncoder(list(9, (i) => ({ b: i % 4, same: 1, a: i % 3 })));
    expect(encode([[2, 1, 0]])).toEqual(encode([{ a: 0, b: 2 }]));
    expect(() => encode([[2, 0]])).toThrow('Give records with the keys "b", "same", "a"');
    expect(encoder.encode([]).features).toEqual([]);
  });

  it.each([
    [{ age: 'thirty' }, 'row 0 has "thirty" for "age". That column holds numbers'],
    [{ age: true }, 'That column holds numbers'],
    [{ port: 3 }, 'That column holds text'],
    [{ port: ['Cobh'] }, 'an array of length 1 for "port"'],
    [{ alone: 'perhaps' }, 'That column holds booleans'],
    [{ booked: '03/04/2024' }, 'such as "2024-03-31"'],
  ])('refuses %o', (change, message) => expect(() => changed(change)).toThrow(message));

  it('refuses a record that lacks a column, unless fitted records did', () => {
    const { age, ...rest } = passenger(0);
    expect(() => encoder.encode([{ ...rest, Age: age }])).toThrow('row 0 lacks "age"');
    const { encode } = fitRecordEncoder([...passengers, rest]);
    expect(encode([rest])).toEqual(encode([{ ...rest, age: null }]));
    expect(() => fitRecordEncoder([rest, null as never])).toThrow('row 1 is null');
  });
});

describe('loadRecordEncoder', () => {
  const stored = () =>
    JSON.parse(readFileSync(new URL('fixtures/record-encoder-v1.json', import.meta.url), 'utf8'));

  it('encodes as the fit did', () => {
    const loaded = loadRecordEncoder(JSON.parse(JSON.stringify(encoder)));
    expect(loaded.encode(passengers)).toEqual(encoder.encode(passengers));
  });

  it('opens version 1 and gives its numbers', () => {
    const { encoder, records, features, coordinates } = stored();
    const encoded = loadRecordEncoder(encoder).encode(records);
    expect([encoded.features.map(rounded), encoded.coordinates.map(rounded)]).toEqual([
      features,
      coordinates,
    ]);
  });

  it.each([
    ['"spread":', '"spread":-'],
    ['"knots":[', '"knots":[9,'],
    ['"categories":[', '"categories":[1,'],
    ['"type":"text"', '"type":"number"'],
    ['"columns"', '"rows"'],
  ])('refuses damage at %s', (whole, damaged) => {
    const json = JSON.parse(JSON.stringify(encoder).replace(whole, damaged));
    expect(() => loadRecordEncoder(json)).toThrow(expect.objectContaining({ code: 'INVALID_FILE' }));
  });
});
