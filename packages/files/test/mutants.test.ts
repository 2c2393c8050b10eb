import { readFileSync } from 'node:fs';
import { readOutputs } from '@uq/files';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { expectMutantsHandled } from '#test-support/mutants';
import { fileWith, fixturesOf } from '#test-support/scratch';
import { jsonLines, npy } from '#test-support/user-files';
import { splitCells } from '../src/formats/records.ts';
import { cellNumber } from '../src/table/cells.ts';
import { lineScanner } from '../src/table/scan-line.ts';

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

describe('the quick way through a line', () => {
  const layout = { delimiter: ',', decimalComma: false };

  it('gives the very float that Number gives', () => {
    const scan = lineScanner({ ...layout, width: 1 }, [0], []);
    const digits = fc.bigInt({ min: 0n, max: 10n ** 26n });
    const written = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
      fc
        .tuple(fc.double({ min: 1, max: 10, noNaN: true }), fc.integer({ min: -70, max: 70 }), fc.nat(20))
        .map(([x, power, places]) => (x * 10 ** power).toExponential(places)),
      fc.tuple(fc.nat(99), digits).map((parts) => `-${parts.join('.')}`),
      // Halfway between two floats, where rounding is hardest.
      fc.bigInt({ min: 2n ** 52n, max: 2n ** 53n }).map((n) => `${n}.5`),
    );
    fc.assert(
      fc.property(written, (text) => {
        const values = new Float64Array(1);
        return scan(text, values, []) && Object.is(values[0], Number(text));
      }),
      { seed: 1, numRuns: 200 * Number(process.env.UQ_MUTANTS ?? 100) },
    );
  });

  it('gives what the general way gives, or declines', () => {
    const scan = lineScanner({ ...layout, width: 2 }, [1], [0]);
    const cell = fc.string({ unit: fc.constantFrom(...'1100.-e", a'), maxLength: 5 });
    let scanned = 0;
    fc.assert(
      fc.property(cell, cell, (first, second) => {
        const [values, texts] = [new Float64Array(1), ['']];
        if (!scan(`${first},${second}`, values, texts)) return;
        scanned++;
        const [text, number, ...rest] = splitCells(`${first},${second}`, ',') ?? [];
        expect([texts[0].trim(), values[0], rest]).toEqual([text.trim(), cellNumber(number, false), []]);
      }),
      { seed: 1, numRuns: 5000 },
    );
    expect(scanned).toBeGreaterThan(200);
  });
});
