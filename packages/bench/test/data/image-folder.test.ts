import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openImageFolder } from '@uq/files/images';
import { zipSync } from 'fflate';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { fileWith, folderWith, plainImage } from '#test-support/scratch';
import { uniformNoise } from '../../src/data/corruptions/corrupt.ts';
import { fileSet, loadSet } from '../../src/data/images/image-set.ts';
import { openDomains } from '../../src/data/sets/domains.ts';

const red = await plainImage('red').png().toBuffer();
const blue = await plainImage('blue', 6, 3).png().toBuffer();
const noise = sharp(uniformNoise([1, 64, 64, 3], 0).data, { raw: { width: 64, height: 64, channels: 3 } });
const truncated = (await noise.jpeg().toBuffer()).subarray(0, 1500);
const redAt = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, red]));

describe.each([
  ['folder', folderWith],
  ['zip', (files) => fileWith('images.zip', zipSync(files))],
])('an image %s', (_, save) => {
  const load = (files, options = { size: 1 }) => loadSet(fileSet(openImageFolder(save(files))), options);

  it('is read as people save it', async () => {
    const junk = Buffer.from('junk');
    const set = await load({
      'my set/cat/1.PNG': red,
      'my set/cat/2 grey.png': await plainImage('#404040').toColourspace('b-w').png().toBuffer(),
      'my set/cat/3 clear.png': await plainImage({ r: 0, g: 0, b: 0, alpha: 0 }, 4, 4, 4).png().toBuffer(),
      'my set/cat/4 deep.png': await plainImage('red').toColourspace('rgb16').png().toBuffer(),
      'my set/cat/5 grey clear.png': await plainImage('#0000', 4, 4, 4).toColourspace('b-w').png().toBuffer(),
      'my set/Ko\u0308ln/more/6.webp': await plainImage('blue', 6, 3).webp({ lossless: true }).toBuffer(),
      'my set/cat/._1.PNG': junk,
      'my set/cat/Thumbs.db': junk,
      'my set/.ipynb_checkpoints/1.png': junk,
      '__MACOSX/my set/cat/1.PNG': junk,
    });
    expect([set.classNames, [...set.labels]]).toEqual([
      ['Köln', 'cat'],
      [0, 1, 1, 1, 1, 1],
    ]);
    expect(Buffer.from(set.inputs.data).toString('hex')).toBe('0000ffff0000404040ffffffff0000ffffff');
  });

  it('orders numbered classes by value', async () => {
    const set = await load(redAt('10/a.png', '9/a.png'));
    expect([set.classNames, [...set.labels]]).toEqual([
      ['9', '10'],
      [1, 0],
    ]);
  });

  it.each([
    [{ ...redAt('a/1.png'), 'b/bad.jpg': Buffer.from('<html>') }, /^b\/bad.jpg.* cannot be read as an image/],
    [{ ...redAt('a/1.png'), 'b/cut.jpg': truncated }, /^b\/cut.jpg.* cannot be read as an image/],
    [{ ...redAt('a/1.png'), 'b/none.jpg': Buffer.alloc(0) }, /^b\/none.jpg.* cannot be read as an image/],
    [redAt('a/1.png', 'b/1.png', 'loose.png'), /^loose.png is in no class folder/],
    [redAt('train/a/1.png', 'val/a/1.png'), /train and val are splits/],
    [redAt('a/1.png', 'a/2.png'), /one folder/],
    [{ 'a/notes.txt': red }, /no images/],
  ])('names what is wrong (%#)', async (files, message) => {
    await expect(async () => load(files)).rejects.toThrow(uqError('INVALID_FILE', message));
  });

  it('needs a size where the images differ', async () => {
    await expect(load({ 'a/1.png': red, 'b/1.png': blue }, {})).rejects.toThrow(
      uqError('SHAPE_MISMATCH', /6 × 3/),
    );
  });
});

describe('image files', () => {
  it('are turned upright by their EXIF tag', async () => {
    const turned = await plainImage('red', 6, 3).withMetadata({ orientation: 6 }).jpeg().toBuffer();
    const set = await loadSet(fileSet(openImageFolder(folderWith({ 'a/1.jpg': turned, 'b/1.jpg': turned }))));
    expect(set.inputs.shape).toEqual([2, 6, 3, 3]);
  });

  it('are found through links, without going round in circles', () => {
    const root = folderWith(redAt('a/1.png'));
    symlinkSync(folderWith(redAt('1.png')), join(root, 'b'));
    symlinkSync(root, join(root, 'a', 'loop'));
    expect(openImageFolder(root).files.map(({ path }) => path)).toEqual(['a/1.png', 'b/1.png']);
  });

  it('are decoded again once they change', async () => {
    const root = folderWith(redAt('a/1.png', 'b/1.png'));
    const firstPixel = async () => [...(await fileSet(openImageFolder(root)).read([0], { size: 1 })).data];
    expect(await firstPixel()).toEqual([255, 0, 0]);
    writeFileSync(join(root, 'a/1.png'), blue);
    expect(await firstPixel()).toEqual([0, 0, 255]);
  });
});

describe('domains', () => {
  it('share their classes, under any wrapping folders, and keep a cut image', async () => {
    const dataDir = folderWith({
      ...redAt('pacs/images/Real World/dog/1.png'),
      'pacs/images/art/cat/1.jpg': truncated,
    });
    const { domains, classNames, labels, read } = openDomains('pacs', dataDir);
    expect([domains, classNames, [...labels]]).toEqual([
      ['art', 'real_world'],
      ['cat', 'dog'],
      [0, 1],
    ]);
    expect((await read([0], {})).shape).toEqual([1, 64, 64, 3]);
  });

  it("pool their splits, and VLCS's second copy is not counted twice", () => {
    const paths = ['train/0/1', 'crossval/0/2', 'test/0/3', 'full/0/1', 'full/0/2'];
    const { files } = openDomains('vlcs', folderWith(redAt(...paths.map((path) => `VLCS/SUN/${path}.png`))));
    expect(files.map(({ path }) => path)).toEqual([
      'SUN/crossval/0/2.png',
      'SUN/test/0/3.png',
      'SUN/train/0/1.png',
    ]);
  });

  it('refuse an image at another depth', () => {
    const dataDir = folderWith(redAt('pacs/art/cat/1.png', 'pacs/art/cat/2.png', 'pacs/art/cat/old/1.png'));
    expect(() => openDomains('pacs', dataDir)).toThrow(uqError('INVALID_FILE', /^art\/cat\/old\/1.png/));
  });
});
