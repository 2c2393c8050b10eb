// Every file here is written from one sample, so the expected values are the sample's own.
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { fileWith } from '#test-support/scratch';
import { CLASSES, jsonLines, npy, read, sample } from '#test-support/user-files';

const { logits, labels, probabilities } = sample();
const expected = { rows: logits, labels, classes: CLASSES };
const named = (row: number[]) => Object.fromEntries(CLASSES.map((name, k) => [name, row[k]]));
const records = logits.map((row, i) => ({
  id: i,
  label: CLASSES[labels[i]],
  logits: named(row),
  text: '] }, "\\',
}));
const labelFile = () => fileWith('y.npy', npy('i8', [60], BigInt64Array.from(labels, BigInt)));

describe('JSON', () => {
  it.each([
    ['a.jsonl', jsonLines(records)],
    ['a.json', jsonLines(records)],
    ['a.txt', `\ufeff${jsonLines(records).replaceAll('\n', '\r\n\r\n')}`],
    ['a.json', JSON.stringify(records, null, 2)],
    ['a.jsonl', JSON.stringify(records)],
    ['a.json', JSON.stringify({ model: 'm', rows: records })],
    ['a.json', JSON.stringify({ classes: CLASSES, labels, logits })],
    ['a.json', JSON.stringify({ classes: CLASSES, labels, logits, weights: Array(99).fill([1, 2]) })],
    ['a.json', JSON.stringify({ id2label: { ...CLASSES }, labels, logits })],
    ['a.jsonl', jsonLines(logits.map((row, i) => ({ ...named(row), label: labels[i], sample_id: i })))],
  ])('form %# in %s', async (name, contents) => {
    expect(await read(name, contents)).toMatchObject(expected);
  });

  it.each([
    ['a.jsonl', jsonLines(logits)],
    ['a.json', JSON.stringify(logits)],
    ['a', JSON.stringify(logits, null, 1)],
  ])('bare lists in %s', async (name, contents) => {
    expect(await read(name, contents, { labels: labelFile(), classes: CLASSES.join() })).toMatchObject(
      expected,
    );
  });

  it("takes a pipeline's lists in any order, and refuses ones cut to the top few", async () => {
    const lists = probabilities.map((row) =>
      CLASSES.map((label, k) => ({ label, score: row[k] })).sort((a, b) => b.score - a.score),
    );
    const flags = { labels: labelFile(), classes: CLASSES.join() };
    expect(await read('a.jsonl', jsonLines(lists), flags)).toMatchObject({
      ...expected,
      rows: probabilities,
    });
    const cut = lists.map((list, i) => ({ label: CLASSES[labels[i]], scores: list.slice(0, 2) }));
    await expect(read('a.jsonl', jsonLines(cut))).rejects.toThrow('top_k');
  });

  it("takes Python's -Infinity as a masked class", async () => {
    const text = jsonLines(records).replace(`"dog":${logits[0][2]}`, '"dog":-Infinity');
    expect((await read('a.jsonl', text)).rows[0]).toEqual(logits[0].with(2, -Infinity));
  });

  it.each([
    [/line 60 is cut short/, jsonLines(records).slice(0, -2)],
    [/line 1 is cut short/, JSON.stringify(records).slice(0, -1)],
    [/line 3 is not valid JSON/, jsonLines(records).replace('"id":2', '"id":,')],
    [
      /line 2 has 2 values, but line 1 has 3/,
      jsonLines(
        [
          [1, 2, 3],
          [1, 2],
        ].map((row) => ({ label: 0, logits: row })),
      ),
    ],
    [/59 "labels" for 60 rows/, JSON.stringify({ logits, labels: labels.slice(1) })],
    [/orient="records"/, JSON.stringify({ label: { ...labels }, cat: { ...labels.slice(1) } })],
  ])('says %s', async (message, contents) => {
    await expect(read('a.json', contents)).rejects.toThrow(message);
  });
});

describe('NumPy', () => {
  const values = npy('f8', [60, 3], Float64Array.from(logits.flat()));
  const names = npy(
    'U4',
    [3],
    Uint32Array.from(CLASSES.map((name) => name.padEnd(4, '\0')).join(''), (c) => c.charCodeAt(0)),
  );

  it('takes big-endian values in Fortran order, with int64 labels', async () => {
    const columns = Float64Array.from([0, 1, 2].flatMap((k) => logits.map((row) => row[k])));
    Buffer.from(columns.buffer).swap64();
    const text = npy('f8', [60, 3], columns)
      .toString('latin1')
      .replace('<f8', '>f8')
      .replace('False', 'True ');
    expect(await read('a.npy', Buffer.from(text, 'latin1'), { labels: labelFile() })).toMatchObject({
      rows: logits,
      labels,
    });
  });

  it('takes float16 probabilities', async () => {
    // 0x3800 is 0.5, and 0x3400 is 0.25.
    const halves = Uint16Array.from(
      labels.flatMap((label) => [0, 1, 2].map((k) => (k === label ? 0x3800 : 0x3400))),
    );
    const { appearance, rows } = await read('a.npy', npy('f2', [60, 3], halves), { labels: labelFile() });
    expect([appearance, rows[1]]).toEqual(['probabilities', [0.25, 0.5, 0.25]]);
  });

  it('tells the arrays of a .npz apart, with one-hot labels too', async () => {
    const oneHot = npy(
      'u1',
      [60, 3],
      Uint8Array.from(labels.flatMap((label) => [0, 1, 2].map((k) => Number(k === label)))),
    );
    const other = npy('f4', [60, 2], new Float32Array(120));
    const archive = zipSync({
      'features.npy': other,
      'y.npy': oneHot,
      'logits.npy': values,
      'classes.npy': names,
    });
    expect(await read('a.npz', archive)).toMatchObject(expected);
    const unnamed = zipSync({ 'arr_0.npy': values, 'arr_1.npy': npy('u1', [60], Uint8Array.from(labels)) });
    expect(await read('a.npz', unnamed)).toMatchObject({ rows: logits, labels });
    await expect(read('a.npz', zipSync({ 'a.npy': other, 'b.npy': values }))).rejects.toThrow('--columns');
  });

  it('refuses a header that promises more than the file holds, a NaN, and too few labels', async () => {
    const flags = { labels: labelFile() };
    await expect(read('a.npy', npy('f4', [1e9, 3], new Float32Array(3)), flags)).rejects.toThrow('cut short');
    const damaged = npy('f8', [60, 3], Float64Array.from(logits.flat()).with(31, Number.NaN));
    await expect(read('a.npy', damaged, flags)).rejects.toThrow('a.npy row 10 has NaN');
    await expect(read('a.npy', values, { labels: fileWith('y.txt', '0\n1\n') })).rejects.toThrow(
      '2 labels for 60 rows',
    );
  });
});
