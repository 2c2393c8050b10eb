// The models and the preprocessed image come from fixtures/onnx-models.py.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { computeOutputs, openOnnxClassifier } from '@uq/embed';
import { imageItems, listImages } from '@uq/files/images';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { expectClose, uqError } from '#test-support/assertions';
import { hasSharedData, sharedData } from '#test-support/optional';
import { fileWith, fixturesOf, folderWith, plainImage, runCommand } from '#test-support/scratch';
import { loadLogits, logitFiles } from '../../bench/src/data/logit-sets.ts';
import { readNpy } from '../../files/src/numpy/npy.ts';
import { logitsCommand } from '../src/commands/logits.ts';
import { exportLogits } from '../src/logits/export-logits.ts';

const fixture = fixturesOf(import.meta.url);

const [red, green, blue] = await Promise.all(
  ['red', 'lime', 'blue'].map((name) => plainImage(name).png().toBuffer()),
);
/** The colour models' outputs are red, green and blue, so one of these four is in the wrong folder. */
const COLOURS = { '0/a.png': red, '1/a.png': green, '2/a.png': blue, '2/b.png': red };
const newPrefix = () => join(folderWith(), 'm');

const summaryOf = async (model: string, ...args: string[]) =>
  JSON.parse(
    await runCommand(logitsCommand(), fixture(model), ...args, '--out', newPrefix(), '--no-cache', '--json'),
  );

async function open(path: string, options = {}) {
  const classifier = await openOnnxClassifier(path, options);
  onTestFinished(classifier.release);
  return classifier;
}

describe.each(['native', 'wasm'])('uq logits on the %s build of ONNX Runtime', (build) => {
  beforeEach(() => void vi.stubEnv('UQ_ONNX', build));
  afterEach(() => void vi.unstubAllEnvs());

  it('prepares an image as Pillow does, to one grey level', async () => {
    const images = listImages(folderWith({ 'a.png': readFileSync(fixture('wide.png')) }));
    const { outputs } = await computeOutputs(await open(fixture('echo.onnx')), imageItems(images));
    expectClose(outputs.data, (await readNpy(fixture('wide-preprocessed.npy'))).data, 1.01 / 255 / 0.224);
  });

  it('writes logits, labels and the file of each row', async () => {
    const out = newPrefix();
    const flags = ['--out', out, '--no-cache', '--mean', '0', '--std', '0.5', '--size', '8'];
    const printed = await runCommand(logitsCommand(), fixture('colour.onnx'), folderWith(COLOURS), ...flags);
    expect(printed).toContain('4 images, 3 classes, logits, top-1 75.00%');
    expectClose((await readNpy(`${out}.logits.npy`)).data, [2, 0, 0, 0, 2, 0, 0, 0, 2, 2, 0, 0], 1e-6);
    expect([...(await readNpy(`${out}.labels.npy`)).data]).toEqual([0, 1, 2, 2]);
    expect(JSON.parse(readFileSync(`${out}.rows.json`, 'utf8')).files).toEqual(Object.keys(COLOURS));
  });

  it('follows a model with channels last, a fixed batch and a softmax, and a list of classes', async () => {
    const folder = folderWith({ 'blue/a.png': blue, 'blue/b.png': blue, 'red/a.png': red });
    const classes = fileWith('classes.txt', Buffer.from('\ufeffred\r\ngreen\r\nblue\r\n', 'utf16le'));
    const summary = await summaryOf('colour-softmax.onnx', folder, '--classes', classes);
    expect(summary).toMatchObject({ images: 3, kind: 'probabilities', top1: 1 });
    expect(summary.written[0]).toMatch(/m\.probs\.npy$/);
  });

  it("sorts numbered folders as the model's answers show, or asks", async () => {
    const setOf = (names: string[]) =>
      folderWith(
        Object.fromEntries(
          [red, green, blue].flatMap((image, k) => [1, 2, 3].map((i) => [`${names[k]}/${i}.png`, image])),
        ),
      );
    expect((await summaryOf('colour.onnx', setOf(['1', '2', '10']))).top1).toBe(1);
    expect((await summaryOf('colour.onnx', setOf(['1', '10', '2']))).top1).toBe(1);
    await expect(summaryOf('colour.onnx', setOf(['2', '1', '10']))).rejects.toThrow(/--classes/);
  });

  it('takes the held-out split, and whole numbers in a table as outputs', async () => {
    const table = 'file_name,label\ntest/a.png,2\ntrain/a.png,0\n';
    const folder = folderWith({
      'train/a.png': green,
      'test/a.png': blue,
      'test/b.png': red,
      'metadata.csv': table,
    });
    expect(await summaryOf('colour.onnx', folder)).toMatchObject({ images: 1, top1: 1 });
  });

  it('takes images with no labels', async () => {
    const summary = await summaryOf('echo.onnx', folderWith({ 'a.png': red }));
    expect([summary.top1, summary.written.length]).toEqual([null, 2]);
  });

  it.each([
    ['echo.onnx', COLOURS, {}, 'CLASS_COUNT_MISMATCH', /147 outputs, but there are 3 class folders/],
    ['echo.onnx', COLOURS, { size: 9 }, 'SHAPE_MISMATCH', /no square of 9/],
    ['colour.onnx', COLOURS, { std: [0] }, 'INVALID_OPTION', /std/],
    ['colour.onnx', { ...COLOURS, '2/c.jpg': 'junk' }, {}, 'INVALID_FILE', /2\/c.jpg/],
    ['colour.onnx', COLOURS, { classes: fixture('absent.txt') }, 'DATA_MISSING', /absent.txt/],
    ['wide.png', COLOURS, {}, 'INVALID_FILE', /does not load as an ONNX model/],
  ])('refuses bad input and writes nothing (%#)', async (model, files, options, code, message) => {
    const outDir = folderWith();
    const run = exportLogits(fixture(model), folderWith(files), {
      ...options,
      cache: false,
      out: join(outDir, 'm'),
    });
    await expect(run).rejects.toThrow(uqError(code, message));
    expect(readdirSync(outDir)).toEqual([]);
  });

  it('reuses its cache until an image, the model or a setting changes', async () => {
    const [folder, cacheDir] = [folderWith(COLOURS), folderWith()];
    const model = fileWith('m.onnx', readFileSync(fixture('colour.onnx')));
    const ranModel = async (options = {}) => {
      const classifier = await open(model, { size: 4, ...options });
      const run = vi.spyOn(classifier, 'run');
      const result = await computeOutputs(classifier, imageItems(listImages(folder)), { cacheDir });
      const ran = run.mock.calls.length > 0;
      expect(result).toEqual(await computeOutputs(classifier, imageItems(listImages(folder))));
      return ran;
    };
    expect([await ranModel(), await ranModel(), await ranModel({ mean: [0] })]).toEqual([true, false, true]);
    writeFileSync(join(folder, '0/a.png'), await plainImage('yellow').png().toBuffer());
    expect(await ranModel()).toBe(true);
    copyFileSync(fixture('colour-softmax.onnx'), model);
    expect([await ranModel(), await ranModel()]).toEqual([true, false]);
    for (const entry of readdirSync(cacheDir, { recursive: true, withFileTypes: true }))
      if (entry.isFile()) writeFileSync(join(entry.parentPath, entry.name), 'cut');
    expect(await ranModel()).toBe(true);
  });

  it('computes an ImageNet set that is not stored', async () => {
    vi.stubEnv('UQ_CACHE_DIR', folderWith());
    const images = Object.entries(COLOURS).map(([path, bytes]) => [`imagenet-v2/${path}`, bytes]);
    const dataDir = folderWith({
      ...Object.fromEntries(images),
      'models/inception.onnx': readFileSync(fixture('colour.onnx')),
    });
    const set = await loadLogits('imagenet-v2-inception', dataDir);
    expect(set).toMatchObject({
      kind: 'logits',
      outputs: { shape: [4, 3] },
      labels: Int32Array.of(0, 1, 2, 2),
    });
    expect(() => logitFiles('imagenet-val-inception', dataDir)).toThrow(
      uqError('DATA_MISSING', /or models\/inception.onnx and the images at imagenet-val/),
    );
  });

  it.skipIf(!hasSharedData())("gives MobileNetV2's stored logits on real images", async () => {
    const files = listImages(join(sharedData, 'imagenet-sample.zip')).slice(0, 20);
    const { outputs } = await computeOutputs(
      await open(join(sharedData, 'models/mobilenet_v2_uint8.onnx')),
      imageItems(files),
    );
    const stored = (await loadLogits('imagenet-sample-mobilenetv2', sharedData)).outputs.data;
    const meanGap = (offset: number) =>
      outputs.data.reduce((sum, value, i) => sum + Math.abs(value - stored[offset + i]), 0) /
      outputs.data.length;
    // Quantised kernels differ between processors, so the measure is the gap to other images' logits.
    expect(meanGap(0)).toBeLessThan(meanGap(20_000) / 3);
  });
});
