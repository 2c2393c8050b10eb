// The files of sets/ come from fixtures/image-sets.py.
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { decodeImages, imageItems, isImageSet, listImages, openImageSet } from '@uq/files/images';
import { zipSync } from 'fflate';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { fileWith, fixturesOf, folderWith, plainImage } from '#test-support/scratch';
import { openGrid } from '../src/read/open-grid.ts';

const fixture = fixturesOf(import.meta.url);
const red = await plainImage('red').png().toBuffer();
const redAt = (paths: string) => Object.fromEntries(paths.split(' ').map((path) => [`${path}.png`, red]));
const listed = ({ files, labels }) => files.map(({ path }, row) => `${path}:${labels?.[row]}`).join(' ');
const hexOf = async (files, size?) => Buffer.from((await decodeImages(files, { size })).data).toString('hex');

describe('folders of splits', () => {
  it.each([
    ['train', 'test'],
    ['Training Set', 'Validation Set'],
    ['seg_train/seg_train', 'seg_test/seg_test'],
    ['pets/train2017', 'pets/val2017'],
    ['TrainData/images', 'PublicTest'],
    ['train', 'dev'],
  ])('such as %s and %s are no classes', async (train, other) => {
    const root = folderWith(
      redAt(`${train}/ash/1 ${train}/elm/2 ${other}/ash/3 ${other}/elm/4`.replaceAll(' Set', '_Set')),
    );
    const read = async (options) => listed(await openImageSet(root, options)).replace(/\S*\//g, '');
    expect(await read({})).toBe('1.png:ash 2.png:elm');
    expect(await read({ heldOut: true })).toBe('3.png:ash 4.png:elm');
    expect((await read({ split: 'all' })).split(' ').sort().join(' ')).toBe(
      '1.png:ash 2.png:elm 3.png:ash 4.png:elm',
    );
    expect((await openImageSet(root, { labelled: false })).files).toHaveLength(4);
  });

  it.each([
    ['ash/train/1 ash/test/2 elm/train/3', {}, 'ash/train/1.png:ash elm/train/3.png:elm'],
    ['train/a/1 train/b/2 test/3 cover', {}, 'train/a/1.png:a train/b/2.png:b'],
    ['train/a/1 train/b/2 valid/b/3', { split: 'val' }, 'valid/b/3.png:b'],
    [
      'bus/1 train/2 test_tube/3 van/4',
      {},
      'bus/1.png:bus test_tube/3.png:test_tube train/2.png:train van/4.png:van',
    ],
    ['invalid/1 valid/2', {}, 'invalid/1.png:invalid valid/2.png:valid'],
  ])('are told from classes in %s', async (paths, options, expected) => {
    expect(listed(await openImageSet(folderWith(redAt(paths)), options))).toBe(expected);
  });

  it.each([
    ['test1/a/1 test1/b/2 test2/a/3 test2/b/4', {}, /not clear which to read/],
    ['train/a/1 test/a/2', { split: 'val' }, /but no "val"/],
    ['a/1 b/2', { split: 'train' }, /has no splits/],
  ])('ask about %s', async (paths, options, message) => {
    await expect(openImageSet(folderWith(redAt(paths)), options)).rejects.toThrow(
      uqError('INVALID_FILE', message),
    );
  });
});

describe.each([
  ['folder', folderWith],
  [
    'zip',
    (files) =>
      fileWith(
        'a.zip',
        zipSync(Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes)]))),
      ),
  ],
])('a table of labels in a %s', (_, save) => {
  it.each([
    ['metadata.csv', 'file_name,label\nx/2.png,elm\nx/1.png,ash\nx/9.png,oak\n'],
    ['x/metadata.jsonl', '{"file_name":"1.png","label":"ash"}\n{"file_name":"2.png","label":"elm"}\n'],
    [
      'labels.csv',
      ',path,species\n1,C:\\set\\x\\2.png,elm\n2,C:\\set\\x\\1.png,ash\n3,7.png,ash\n4,8.png,elm\n',
    ],
    ['labels.csv', 'id,label\n1,ash\n2,elm\n3,N/A\n'],
    ['labels.csv', 'id;target\n001;ash\n002;elm\n'],
    ['x/_classes.csv', 'filename, ash, elm\n1.png, 1, 0\n2.png, 0, 1\n'],
    ['labels.tsv', '1.png\tash\n2.png\telm\n7.png\tash\n8.png\telm\n'],
  ])('is found as %s (%#)', async (name, text) => {
    const set = await openImageSet(save({ ...redAt('x/1 x/2 x/3'), [name]: text }));
    expect(listed(set)).toBe('x/1.png:ash x/2.png:elm x/3.png:');
  });

  it.each([
    [{ 'labels.csv': 'file,label,split\n1.png,ash,train\n2.png,elm,test\n', ...redAt('1 2') }, '1.png:ash'],
    [{ 'train.csv': 'id,label\n1,ash\n', 'test.csv': 'id,label\n2,elm\n', ...redAt('1 2') }, '1.png:ash'],
    [{ 'trainLabels.csv': 'id,label\n1,ash\n', ...redAt('test/1 train/1') }, 'train/1.png:ash'],
    [{ 'metadata.csv': 'file_name,text\na/1.png,x\n', ...redAt('a/1 b/2') }, 'a/1.png:a b/2.png:b'],
  ])('keeps to the training split, and to labels (%#)', async (files, expected) => {
    expect(listed(await openImageSet(save(files)))).toBe(expected);
  });

  it.each([
    ['file,label\n1.png,ash\n', /line 2 names "1.png", which may be a\/1.png or b\/1.png/],
    ['file,label\na/1.png,ash\na/1.png,elm\n', /line 3 .* already has the label "ash"/],
    ['file,label\n5.png,ash\n', /names none of the images/],
    ['file,age,sex\na/1.png,3,f\n', /--label-column/],
  ])('is refused where it is unclear (%#)', async (text, message) => {
    const labels = fileWith('table.csv', text);
    await expect(openImageSet(save(redAt('a/1 b/1')), { labels })).rejects.toThrow(
      uqError('INVALID_FILE', message),
    );
  });
});

describe('Parquet', () => {
  it('gives the images of a split, with the names of their classes', async () => {
    const set = await openImageSet(fixture('sets/hub'));
    expect([listed(set), set.classes]).toEqual(['a.png:ash 1:elm c.png:', ['elm', 'ash']]);
    expect(await hexOf(set.files, 1)).toBe('ff00000000ff00ff00');
    const test = fixture('sets/hub/data/test-00000-of-00001.parquet');
    expect(listed(await openImageSet(test))).toBe('d.png:elm');
    const paths = [test, fixture('sets/hub'), fixture('sets/parts'), fixture('tables/plain.parquet')];
    expect(await Promise.all(paths.map(isImageSet))).toEqual([true, true, false, false]);
  });

  it("reads a folder of parts as one table, with its folders' columns", async () => {
    const { header = [], sample } = await openGrid(fixture('sets/parts'), { note: () => {} });
    expect(header.map((name, k) => [name, ...sample.map(({ cells }) => cells[k])])).toEqual([
      ['x', 1.5, 2.5, 3.5],
      ['z', 10, 20, 30],
      ['label', 'a/b', 'a/b', 'c'],
    ]);
  });

  it('refuses parts of different tables', async () => {
    const [a, b] = ['plain', 'bytes'].map((name) => readFileSync(fixture(`tables/${name}.parquet`)));
    await expect(
      openGrid(folderWith({ 'a.parquet': a, 'b.parquet': b }), { note: () => {} }),
    ).rejects.toThrow(uqError('INVALID_FILE', /parts of one table/));
  });
});

describe('decoding', () => {
  const pillow = JSON.parse(readFileSync(fixture('sets/pillow.json'), 'utf8'));

  it.each(listImages(fixture('sets/pillow')))('gives what Pillow gives for $path', async (file) => {
    expect(await hexOf([file])).toBe(pillow[file.path]);
  });

  it('applies no colour profile', async () => {
    const bytes = await plainImage('red').withIccProfile('p3').png().toBuffer();
    // The red of sRGB, as Display P3 stores it.
    expect(await hexOf(listImages(folderWith({ 'a.png': bytes })), 1)).toBe('ea3322');
  });

  it.each([
    ['ffffffff', 'ffffff808080'],
    ['000000ff', '000000ffffff'],
  ])('keeps the shape of the ink %s on nothing', async (ink, expected) => {
    const image = sharp(Buffer.from(`${ink}00000000`, 'hex'), { raw: { width: 2, height: 1, channels: 4 } });
    expect(await hexOf(listImages(folderWith({ 'a.png': await image.png().toBuffer() })))).toBe(expected);
  });

  it('gives images of 16 bits one scale, which new images and the cache keep to', async () => {
    const [dark, bright] = ['grey-8-in-16.png', 'grey-12-in-16.tif'].map((name) =>
      readFileSync(fixture(`depths/${name}`)),
    );
    const set = await openImageSet(folderWith({ 'a.png': dark, 'b.tif': bright }));
    const alone = folderWith({ 'a.png': dark });
    const [later, apart] = await Promise.all(
      [set.whites, {}].map((whites) => openImageSet(alone, { whites })),
    );
    const items = [set, later, apart].map(({ files }) => imageItems(files).at(0));
    const peaks = await Promise.all(items.map(async (item) => Math.max(...(await item.decode()).data)));
    expect(peaks).toEqual([Math.round((255 * 255) / 4095), 16, 255]);
    expect(items[1].content()).toEqual(items[0].content());
    expect(items[2].content()).not.toEqual(items[0].content());
  });

  it('names every unreadable file in one run', async () => {
    const root = folderWith({
      '1.png': red,
      '2.jpg': '',
      '3.bmp': 'BM and no more',
      '4.png': red.subarray(0, 60),
    });
    symlinkSync('nowhere', join(root, '5.png'));
    const files = (await openImageSet(root)).files;
    const all = uqError('INVALID_FILE', /^4 images cannot be read.\n2.jpg .*\n3.bmp .*\n4.png .*\n5.png /);
    await expect(decodeImages(files, { size: 1 })).rejects.toThrow(all);
    const item = imageItems(files).at(4);
    item.content();
    await expect(item.decode()).rejects.toThrow(all);
  });
});
