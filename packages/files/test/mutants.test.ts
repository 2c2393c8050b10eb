import { readFileSync } from 'node:fs';
import { readOutputs } from '@uq/files';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { expectMutantsHandled } from '#test-support/mutants';
import { fileWith, fixturesOf } from '#test-support/scratch';
import { jsonLines, npy } from '#test-support/user-files';
import { readDecimal } from '../src/formats/read-decimal.ts';
import { readPlain } from '../src/formats/read-plain.ts';
import { splitCells } from '../src/formats/records.ts';
import { cellNumber } from '../src/table/cells.ts';

const stored = (name: string): [string, Buffer] => [
  name,
  readFileSync(fixturesOf(import.meta.url)(`tables/${name}`)),
];
const logits = npy('f4', [2, 2], Float32Array.of(1.5, -1, 0.5, 2));
const twice = (row: (label: string) => object) =>
  jsonLines(['a', 'b'].map((label) => ({ label, ...row(label) })));

describe('each mutant gives a result or a UqError', () => {
  it.each<[string, string | Uint8Array]>([
    ...['plain.csv', 'levels.csv', 'dicts.csv', 'plain.csv.gz', 'plain.csv.zip', 'plain.safetensors'].map(
      stored,
    ),
    ...['columns.json', 'split.json', 'list.json', 'table.json', 'levels.xlsx', 'lists.parquet'].map(stored),
    ['lone.tsv', Buffer.from('\ufefftruth\tpred\tscore\na\ta\t0,9\nb\t"b"\t0,6\n', 'utf16le')],
    [
      'weka.txt',
      'inst#  actual predicted error distribution\n 1 1:a 1:a   *0.9,0.1\n 2 2:b 1:a + *0.6,0.4\n',
    ],
    ['tokens.jsonl', twice((token) => ({ top_logprobs: [{ token, logprob: -0.5 }] }))],
    ['zero-shot.jsonl', twice(() => ({ labels: ['b', 'a'], scores: [0.75, 0.25] }))],
    ['object.json', '{"classes":["a","b"],"labels":[0,1],"logits":[[1.5,-Infinity],[0,2]]}'],
    ['a.npz', zipSync({ 'logits.npy': logits, 'y.npy': npy('u1', [2], Uint8Array.of(0, 1)) }, { level: 0 })],
  ])('of %s', (name, contents) => expectMutantsHandled(name, contents, readOutputs));

  it('of a.npy', () => {
    const labels = fileWith('y.txt', '0\n1\n');
    return expectMutantsHandled('a.npy', logits, (path) => readOutputs(path, { labels }));
  });

  it.each<[string, string | Uint8Array]>([
    ['y.csv', 'id,label\n0,"0"\n1,1\n'],
    ['y.json', '{"label":{"7":0,"3":1}}'],
    ['y.npy', npy('U1', [2], Uint32Array.of(48, 49))],
  ])('of the labels in %s', (name, contents) => {
    const outputs = fileWith('a.npy', logits);
    return expectMutantsHandled(name, contents, (labels) => readOutputs(outputs, { labels }));
  });
});

describe('the quick way through lines', () => {
  it('gives the very float that Number gives', () => {
    const written = fc.oneof(
      fc
        .tuple(fc.nat(2 ** 30), fc.integer({ min: -12, max: 3 }), fc.nat(18))
        .map(([x, power, places]) => (Math.sqrt(x) * 10 ** power).toFixed(places)),
      fc.nat(2 ** 30).map((x) => String(-Math.log1p(1 + x / 1e9))),
      fc.tuple(fc.nat(99), fc.bigInt({ min: 0n, max: 10n ** 17n })).map((parts) => parts.join('.')),
      // At or beside the middle of two floats, where rounding is hardest.
      fc
        .bigInt({ min: 2n ** 52n, max: 2n ** 53n })
        .map((m) => String(((2n * m + 1n) * 10n ** 9n) >> 27n).replace(/\d{9}$/, '.$&')),
    );
    const texts = fc.sample(written, { seed: 1, numRuns: 200 * Number(process.env.UQ_MUTANTS ?? 100) });
    const values = new Float64Array(texts.length);
    for (const [i, text] of texts.entries()) {
      const codes = Buffer.from(`${text}\n`);
      if (readDecimal(codes, 0, '.'.charCodeAt(0), values, i) !== text.length) values[i] = Number.NaN;
    }
    const read = [...texts.keys()].filter((i) => !Number.isNaN(values[i]));
    expect(read.filter((i) => !Object.is(values[i], Number(texts[i]))).map((i) => texts[i])).toEqual([]);
    expect(read.length).toBeGreaterThan((2 * texts.length) / 3);
  });

  it.each([',', ' '])('gives what the general way gives with "%s", or declines', (delimiter) => {
    const cell = fc.string({ unit: fc.constantFrom(...'11009.-e", aİ'), maxLength: 5 });
    const wanted = { numbers: [1], texts: [0], decimalComma: false };
    const read = fc.sample(fc.tuple(cell, cell), { seed: 1, numRuns: 20_000 }).flatMap((cells) => {
      const line = cells.join(delimiter);
      const plain = readPlain([line], { delimiter, width: 2 }, wanted);
      return plain ? { plain, cells: splitCells(line, delimiter) ?? [] } : [];
    });
    expect(read.map(({ plain }) => [plain.texts[0][0].trim(), plain.numbers[0]])).toEqual(
      read.map(({ cells: [text, number, ...rest] }) => [text.trim(), cellNumber(number, false), ...rest]),
    );
    expect(read.length).toBeGreaterThan(1000);
  });
});
