// The fixtures were written by NumPy: see fixtures/numpy-files.py.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { argmax } from '@uq/tensor-utils';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { hasSharedData, sharedData } from '#test-support/optional';
import { collect, fileWith, fixturesOf, folderWith } from '#test-support/scratch';
import { loadLogits, logitFiles } from '../../bench/src/data/logit-sets.ts';
import { arrayTexts } from '../src/columns/array-matrix.ts';
import { openNpy, readNpy } from '../src/numpy/npy.ts';
import { openNpz } from '../src/numpy/npz.ts';
import { npzPieces } from '../src/numpy/npz-pieces.ts';
import { bytesOf, encodeNpyHeader, writeNpy } from '../src/numpy/write-npy.ts';

const fixture = fixturesOf(import.meta.url);

const plain = readFileSync(fixture('version-1.npy'));

describe('.npy', () => {
  const types = openNpz(fixture('types.npz'));
  const others = openNpz(fixture('others.npz'));

  it('reads every type, byte order and layout: whole, by rows and in chunks', async () => {
    expect(types.names).toHaveLength(44);
    for (const name of types.names) {
      const expected = Array.from({ length: 30 }, (_, i) => ({ f: i / 4 - 2, i: i - 9, u: i })[name[0]]);
      const array = await types.open(name);
      expect([...(await array.read()).data], name).toEqual(expected);
      expect([...(await array.read(1, 2)).data], name).toEqual(expected.slice(6, 18));
      const runs = [await array.read(0, 2), await array.read(2, 2), await array.read(4)];
      expect(runs.map(({ shape }) => `${shape}`)).toEqual(['2,2,3', '2,2,3', '1,2,3']);
      expect(
        runs.flatMap(({ data }) => [...data]),
        name,
      ).toEqual(expected);
    }
  });

  it.each([1, 2, 3])('reads format version %i', async (version) => {
    const array = await readNpy(fixture(`version-${version}.npy`));
    expect(array).toEqual({ data: Float32Array.of(0, 1, 2, 3, 4, 5), shape: [3, 2] });
  });

  it('reads strings, booleans, a scalar and no rows', async () => {
    const names = await others.open('names');
    expect([await names.texts(0, 3), await names.texts(3)]).toEqual([['cat', 'Köln', '🐈'], ['']]);
    expect(await arrayTexts(await others.open('big_names'))).toEqual(['cat', 'Köln']);
    expect(await arrayTexts(await others.open('byte_names'))).toEqual(['cat', 'Köln']);
    expect(await arrayTexts(await others.open('flags'))).toEqual(['1', '0']);
    expect(await (await others.open('scalar')).read()).toEqual({ data: Float64Array.of(2.5), shape: [] });
    expect(await (await others.open('empty')).read()).toEqual({ data: new Float64Array(), shape: [0, 3] });
  });

  it.each([
    ['objects', /objects.npy in others.npz holds pickled/],
    ['records', /named fields/],
    ['complex', /type c8/],
    ['huge', /1152921504606846976/],
    ['names', /strings where numbers/],
  ])('refuses %s', async (name, message) => {
    await expect(others.open(name).then((array) => array.read())).rejects.toThrow(
      uqError('INVALID_FILE', message),
    );
  });

  it.each([
    ['a header that promises too much', encodeNpyHeader('f8', [1e9, 1e6]), /needs 8000000000000000 bytes/],
    ['two arrays in one file', Buffer.concat([plain, plain]), /more than once/],
    ['text', '1,2,3\n4,5,6\n', /not a .npy file/],
    ['a renamed .npz', readFileSync(fixture('zip64.npz')), /name it .npz/],
  ])('refuses %s on opening', async (_, bytes, message) => {
    await expect(openNpy(fileWith('a.npy', bytes))).rejects.toThrow(uqError('INVALID_FILE', message));
  });

  it('refuses a file cut anywhere', async () => {
    for (let length = 0; length < plain.length; length += 3) {
      const opened = openNpy(fileWith('a.npy', plain.subarray(0, length)));
      await expect(opened).rejects.toThrow(uqError('INVALID_FILE', /^a.npy/));
    }
  });

  it("writes NumPy's own bytes, and reads back what it writes", async () => {
    const path = join(folderWith(), 'a.npy');
    await writeNpy(path, { data: Float32Array.of(9, 0, 1, 2, 3, 4, 5).subarray(1), shape: [3, 2] });
    expect(readFileSync(path)).toEqual(plain);
    const roundTrip = fc.asyncProperty(
      fc.oneof(fc.float64Array(), fc.int32Array(), fc.uint8Array()),
      async (data) => {
        await writeNpy(path, { data, shape: [data.length] });
        expect(await readNpy(path)).toEqual({ data, shape: [data.length] });
      },
    );
    await fc.assert(roundTrip, { seed: 1, numRuns: 30 });
  });
});

describe('.npz', () => {
  const values = Float32Array.from({ length: 300_000 }, (_, i) => i % 1013);
  const large = Buffer.concat([encodeNpyHeader('f4', [3000, 100]), bytesOf(values)]);

  it('reads zip64', async () => {
    const second = await openNpz(fixture('zip64.npz')).open('second');
    expect((await second.read()).data).toEqual(Float64Array.of(0, 1, 2, 3));
  });

  it.each([0, 6] as const)('reads a large member in chunks at level %i', async (level) => {
    const array = await openNpz(fileWith('a.npz', zipSync({ 'x.npy': large }, { level }))).open('x');
    const chunks = [await array.read(0, 701), await array.read(701, 1), await array.read(702)];
    expect(Buffer.concat(chunks.map(({ data }) => bytesOf(data))).equals(bytesOf(values))).toBe(true);
  });

  it('is written from a stream, and passes on its failure', async () => {
    async function* batches(fails: boolean) {
      const batch = new Float32Array(2);
      for (const value of [1, 2, 3]) yield batch.fill(value);
      if (fails) throw new Error('The encoder failed.');
    }
    const write = (fails: boolean) =>
      collect(npzPieces({ x: { shape: [3, 2], batches: batches(fails) }, ids: ['a', '猫🐈', ''] }));
    const arrays = openNpz(fileWith('a.npz', Buffer.concat(await write(false))));
    expect((await (await arrays.open('x')).read()).data).toEqual(Float32Array.of(1, 1, 2, 2, 3, 3));
    expect(await arrayTexts(await arrays.open('ids'))).toEqual(['a', '猫🐈', '']);
    await expect(write(true)).rejects.toThrow('The encoder failed.');
  });

  it('limits the unpacked size', async () => {
    // The directory's record of the first array says that it has 2⁴⁰ bytes.
    const pieces = await collect(npzPieces({ first: ['a'] }));
    const archive = Buffer.concat(pieces);
    const field = archive.indexOf('\x01\0\x18\0', archive.lastIndexOf('PK\x01\x02'));
    for (const size of [field + 4, field + 12]) archive.writeBigUInt64LE(2n ** 40n, size);
    await expect(openNpz(fileWith('a.npz', archive)).open('first')).rejects.toThrow(
      uqError('LIMIT_EXCEEDED', /first.npy in a.npz has more than 68,719,476,736 bytes/),
    );
  });

  it('notices a changed byte and a cut archive', async () => {
    const archive = zipSync({ 'x.npy': large }, { level: 0 });
    archive[5000] ^= 1;
    const array = await openNpz(fileWith('a.npz', archive)).open('x');
    await expect(array.read()).rejects.toThrow(uqError('INVALID_FILE', /checksum/));
    expect(() => openNpz(fileWith('a.npz', archive.subarray(0, 9000)))).toThrow(
      uqError('INVALID_FILE', /cut short/),
    );
  });
});

describe('logit sets', () => {
  it('says what to put where', () => {
    expect(() => logitFiles('m', folderWith())).toThrow(
      uqError('DATA_MISSING', /^m is not.*m.logits.npy.* in logits\/\.$/),
    );
    expect(() => logitFiles('m', undefined)).toThrow(uqError('DATA_MISSING', /--data/));
  });

  it('tells probabilities by the name, and checks the labels', async () => {
    const dataDir = folderWith();
    const data = Float32Array.of(0.75, 0.25, 0.5, 0.5, 0, 1);
    await writeNpy(join(dataDir, 'logits/m.probs.npy'), { data, shape: [3, 2] });
    const setLabels = (...labels: number[]) =>
      writeNpy(join(dataDir, 'logits/m.labels.npy'), {
        data: Uint8Array.from(labels),
        shape: [labels.length],
      });
    await setLabels(0, 1, 1);
    expect(await loadLogits('m', dataDir)).toMatchObject({
      kind: 'probabilities',
      labels: Int32Array.of(0, 1, 1),
    });
    await setLabels(0, 2, 2);
    await expect(loadLogits('m', dataDir)).rejects.toThrow(uqError('UNKNOWN_CLASS', /m.labels.npy row 1/));
  });

  // The accuracies are those in the data folder's README.
  it.skipIf(!hasSharedData()).each([
    ['cifar100-resnet20', 0.6883],
    ['cifar10-wrn16-4', 0.9109],
    ['imagenet-sample-mobilenetv2', 0.623],
  ])('reads %s', async (name, accuracy) => {
    const { outputs, labels } = await loadLogits(name, sharedData);
    const [rows, k] = outputs.shape;
    const right = labels.filter((label, i) => argmax(outputs.data.subarray(i * k, (i + 1) * k)) === label);
    expect(right.length / rows).toBe(accuracy);
  });
});
