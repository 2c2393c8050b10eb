import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { collectRows, embedItems, embedTexts, textItems } from '@uq/embed';
import { readInputs, readNpy } from '@uq/files';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { hasNetwork, hasTextModel } from '#test-support/models';
import { fileWith, folderWith, plainImage, runCommand } from '#test-support/scratch';
import references from '../../backbones/test/fixtures/references.json';
import { thirds } from '../../embed/test/thirds.ts';
import { cacheCommand } from '../src/commands/cache.ts';
import { embedCommand } from '../src/commands/embed.ts';
import { labelsCommand } from '../src/commands/labels.ts';
import { logitsCommand } from '../src/commands/logits.ts';
import { writeEmbeddings } from '../src/embed/write-embeddings.ts';
import { streamNewRows } from '../src/rows/new-rows.ts';
import { readSource } from '../src/rows/read-source.ts';

let notes: string[];
beforeEach(() => {
  notes = [];
  vi.spyOn(console, 'error').mockImplementation((text) => notes.push(text));
  vi.stubEnv('UQ_CACHE_DIR', folderWith());
  vi.stubEnv('HF_HUB_OFFLINE', '1');
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

const embed = (...args: string[]) => runCommand(embedCommand(), ...args);
const newFile = (name: string) => join(folderWith(), name);

describe('the written file', () => {
  const texts = ['1', '2', '3', '4', '5', '7', '8'];
  const labels = ['猫', 'a, "b"', '猫', 'a, "b"', '猫', 'a, "b"', '猫'];
  const source = { name: 't', rows: [], labels, ids: texts.map((text) => `🐈/${text}.png`) } as const;

  it.each(['npz', 'csv', 'jsonl'])('as %s is read back whole', async (format) => {
    const out = newFile(`new/e.${format}`);
    await writeEmbeddings(out, source, embedItems(thirds(), textItems(texts), {}));
    const read = await readInputs(out);
    expect(read.inputs).toEqual({ data: await thirds().run(texts), shape: [7, 2] });
    expect(read.ids).toEqual(source.ids);
    expect(Array.from(read.labels, (label) => read.classes[label])).toEqual(labels);
  });

  it('has no draft while the model runs, and after a failure the earlier one stays', async () => {
    const folder = folderWith({ 'e.npz': 'earlier' });
    const onProgress = vi.fn(() => expect(readdirSync(folder)).toEqual(['e.npz']));
    const rows = embedItems(thirds(), textItems(['1', '2', 'x']), { onProgress });
    await expect(writeEmbeddings(join(folder, 'e.npz'), source, rows)).rejects.toThrow(/NaN/);
    expect(onProgress).toHaveBeenCalledOnce();
    expect(readFileSync(join(folder, 'e.npz'), 'utf8')).toBe('earlier');
  });
});

it.each([
  ['t.csv', 'ticket_id,text,label\na,"Late, again",x\nb,42,y\n', { ids: ['a', 'b'], labels: ['x', 'y'] }],
  ['t.csv', 'text\n"Late, again"\n42\n', {}],
  ['t.jsonl', '{"text":"Late, again","label":1}\n{"text":42,"label":0}\n', { labels: ['1', '0'] }],
])('reads the texts of %s, case %#', async (name, contents, expected) => {
  const source = await readSource(fileWith(name, contents), { textColumn: 'text' });
  expect({ ...source, lines: undefined }).toEqual({
    name,
    rows: [0, 1],
    texts: ['Late, again', '42'],
    ...expected,
  });
});

it.each([
  ['text', { columns: 'a' }, '--columns'],
  ['text', { ignoreColumns: 'a' }, '--ignore-columns'],
  ['images', { columns: 'a' }, '--columns'],
  ['images', { labelColumn: 'a' }, '--label-column'],
  ['images', { sheet: 'a' }, '--sheet'],
])('new rows of %s are not read with %j, which has no use for them', async (input, flags, flag) => {
  const path = input === 'text' ? fileWith('t.csv', 'text,a\nhello,1\n') : folderWith({ 'a.png': '' });
  const model = { encoder: { input }, metadata: input === 'text' ? { textColumn: 'text' } : {} };
  await expect(streamNewRows(model, path, flags).next()).rejects.toThrow(`Leave out ${flag}.`);
});

it.each([
  [[], /name its texts with --text-column/],
  [['--text-column', 'body'], /has no column "body"/],
  [['--text-column', 'text', '--model', 'resnet18'], /are for images/],
  [['--text-column', 'text', '--out', 'e.npy'], /ends in .npz, .csv or .jsonl/],
])('refuses a table with the flags %j', async (flags, message) => {
  const table = fileWith('t.csv', 'text,label\nHello,a\n');
  await expect(embed(table, '--out', newFile('e.npz'), ...flags)).rejects.toThrow(message);
});

it('uq cache shows the size of the cached rows, and clears only those', async () => {
  const kept = ['embeddings-v2/notes.txt', 'native/binding.node', 'photo.png'];
  const oldRow = `embeddings-v1/${'a'.repeat(32)}/bb/${'c'.repeat(38)}`;
  const cacheDir = folderWith(
    Object.fromEntries([...kept, oldRow].map((name) => [name, new Uint8Array(3e5)])),
  );
  await collectRows(embedItems(thirds(), textItems(['1']), { cacheDir }));
  vi.stubEnv('UQ_CACHE_DIR', cacheDir);
  expect(await runCommand(cacheCommand())).toContain(`${cacheDir} holds 0.3 MB`);
  expect(await runCommand(cacheCommand(), 'clear')).toContain('Deleted 0.3 MB');
  expect(readdirSync(cacheDir, { recursive: true }).sort()).toEqual(
    [...kept, 'embeddings-v2', 'native'].sort(),
  );
});

describe.skipIf(!hasTextModel())('with MiniLM', () => {
  it.each(['native', 'wasm'])(
    "gives the rows of transformers' model on %s, in the order of the table",
    async (build) => {
      vi.stubEnv('UQ_ONNX', build);
      const { texts, rows } = references.texts;
      const lines = [0, 1, 1, 0, 0, 1].map((label) => JSON.stringify({ body: texts[label], label }));
      const out = newFile('e.npz');
      await embed(fileWith('t.jsonl', lines.join('\n')), '--text-column', 'body', '--out', out);
      const { inputs, labels } = await readInputs(out);
      expectClose(
        inputs.data.filter((_, i) => i % 8 === 0),
        Array.from(labels, (label) => rows[label]),
        1e-4,
      );
    },
  );

  it('offline, says which files to put where', async () => {
    vi.stubEnv('HF_HOME', folderWith()).stubEnv('HF_HUB_CACHE', folderWith());
    await expect(embedTexts(['a'])).rejects.toThrow(
      uqError('DATA_MISSING', /OFFLINE.*models--Xenova--all-MiniLM-L6-v2.*onnx\/model.onnx/),
    );
  });
});

describe.skipIf(!hasNetwork('resnet18'))('with ResNet-18', async () => {
  const shades = Array.from({ length: 24 }, (_, i) =>
    i % 2 ? { r: 9 * i, g: 0, b: 255 } : { r: 255, g: 4 * i, b: 0 },
  );
  const images = await Promise.all(shades.map((shade) => plainImage(shade, 9, 7).png().toBuffer()));
  const photos = () =>
    folderWith(
      Object.fromEntries(images.map((png, i) => [`${i % 2 && i !== 7 ? 'blue' : 'red'}/${i}.png`, png])),
    );
  const small = ['--size', '32', '--backend', 'wasm'];

  it('embeds a folder for uq labels, which finds the same wrong label with --model', async () => {
    const [folder, out, ranking] = [photos(), newFile('e.npz'), newFile('r.jsonl')];
    renameSync(join(folder, 'red/7.png'), join(folder, 'red/seven.png'));
    await embed(folder, '--model', 'resnet18', '--out', out, ...small);
    expect(notes[0]).toBe('24 images (0 from the cache), 2 labels, 512 numbers each by resnet18.');
    for (const input of [
      [out, '--backend', 'wasm'],
      [folder, '--model', 'resnet18', ...small],
    ]) {
      await runCommand(labelsCommand(), ...input, '--top', '1', '--out', ranking);
      expect(JSON.parse(readFileSync(ranking, 'utf8'))).toMatchObject({ id: 'red/seven.png', label: 'red' });
    }
    await expect(runCommand(labelsCommand(), out, '--model', 'resnet18')).rejects.toThrow(
      /Leave out --model/,
    );
  });

  it('names a damaged image, and takes renamed ones from the cache', async () => {
    const [folder, out] = [folderWith({ 'a.png': images[0] }), newFile('e.jsonl')];
    await embed(folder, '--out', out, ...small);
    renameSync(join(folder, 'a.png'), join(folder, 'b.png'));
    await embed(folder, '--out', out, ...small);
    expect(notes.at(-2)).toMatch(/^1 image \(1 from the cache\), no labels/);
    writeFileSync(join(folder, 'c.png'), 'no image');
    await expect(embed(folder, '--out', out, ...small)).rejects.toThrow(/c.png cannot be read as an image/);
  });

  it("gives ImageNet's logits to uq logits", async () => {
    const [folder, out] = [folderWith({ 'a.png': images[0] }), newFile('m')];
    await runCommand(logitsCommand(), 'resnet18', folder, '--out', out, ...small);
    expect((await readNpy(`${out}.logits.npy`)).shape).toEqual([1, 1000]);
    await expect(
      runCommand(logitsCommand(), 'resnet18', folder, '--out', out, '--mean', '0'),
    ).rejects.toThrow(/has its own preprocessing/);
  });
});
