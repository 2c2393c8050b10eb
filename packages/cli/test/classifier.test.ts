// The commands on a fitted classifier. Expected figures are counted here from the lines of `uq predict`.
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRandom } from '@uq/tensor-utils';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launchBrowser } from '#test-support/browser';
import { hasChromium } from '#test-support/optional';
import { expectUnclipped } from '#test-support/pages';
import { csv, parseLines, run, sample, workspace } from '#test-support/user-files';
import { createProgram } from '../src/program/create-program.ts';

const random = createRandom(0);
const CLASSES = ['<cat>', 'dog', 'fox'];
const rowsOf = (count: number, shift = 0) =>
  Array.from({ length: count }, (_, i) => [
    CLASSES[i % 3],
    ...[0, 1].map((k) => (random.normal() + (i % 3 === k ? 3.5 - shift : 0)).toFixed(3)),
  ]);
const table = (rows: string[][]) => csv([['label', 'a', 'b'], ...rows]);
const test = rowsOf(300).sort(([a], [b]) => a.localeCompare(b));
test[0][0] = '';

const folder = mkdtempSync(join(tmpdir(), 'uq-classifier-'));
/** Runs a command line, in which each word with an extension is a file in the folder. */
const uq = (line: string) =>
  run(createProgram(), ...line.split(' ').map((word) => (/\.[a-z]/.test(word) ? join(folder, word) : word)));
const answers = async (model: string) => parseLines((await uq(`predict ${model} test.csv --json`)).stdout);
const json = async (line: string) => JSON.parse((await uq(`${line} --json`)).stdout);

beforeAll(async () => {
  const { logits, labels } = sample(300);
  const files = {
    'train.csv': table(rowsOf(600)),
    'kinds.csv': table(rowsOf(150)).replace('label', 'kind'),
    'test.csv': table(test),
    'shifted.csv': table(rowsOf(300, 2)),
    'late.csv': table([...rowsOf(300), ...rowsOf(200, 2)]),
    'few.csv': table([
      ['fox', '0', '0'],
      ['wolf', '0', '0'],
    ]),
    'unlabelled.csv': 'a,b\n1.5,2.5\n',
    'outputs.csv': csv([['label', 'x', 'y', 'z'], ...logits.map((row, i) => [labels[i], ...row])]),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const fit = 'fit train.csv --head softmax --no-report --backend wasm';
  await uq(`${fit} --max-error-rate 0.05 --out m.safetensors`);
  await uq(`${fit} --columns a --out weak.safetensors`);
  await uq('calibrate outputs.csv --out p.json');
});
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => {
  process.exitCode = undefined;
});

it('uq predict has the column handOver where there is a limit', async () => {
  const header = async (model: string) => (await uq(`predict ${model} test.csv`)).stdout.split('\n')[0];
  expect(await header('weak.safetensors')).toBe('row,label,probability,size,set,unfamiliar,unfamiliarity');
  expect(await header('m.safetensors')).toBe(`${await header('weak.safetensors')},handOver`);
});

it('uq calibrate gives the answers of a fit with those flags', async () => {
  await uq('calibrate weak.safetensors --alpha 0.3 --max-error-rate 0.2 --out changed.safetensors');
  await uq(
    'fit train.csv --head softmax --no-report --columns a --alpha 0.3 --max-error-rate 0.2 --out anew.safetensors',
  );
  const [changed, earlier] = [await answers('changed.safetensors'), await answers('weak.safetensors')];
  expect(changed).toEqual(await answers('anew.safetensors'));
  expect(changed).not.toEqual(earlier);
  const atOnce = await answers('weak.safetensors --alpha 0.3');
  expect(atOnce.map(({ set }) => set)).toEqual(changed.map(({ set }) => set));
});

describe('uq evaluate MODEL TEST', () => {
  const labelled = [...test.keys()].slice(1);
  const share = (rows: number[], holds: (row: number) => boolean) => rows.filter(holds).length / rows.length;

  it('counts as one does by hand, and compares models that read other columns', async () => {
    const [ours, theirs] = [await answers('m.safetensors'), await answers('weak.safetensors')];
    const [isRight, wasRight] = [ours, theirs].map((all) => (row: number) => all[row].label === test[row][0]);
    const found = await json('evaluate m.safetensors test.csv --against weak.safetensors --no-report');
    const answered = labelled.filter((row) => !ours[row].handOver);
    expect(found).toMatchObject({
      rows: 299,
      promised: { alpha: 0.1, maxErrorRate: 0.05 },
      accuracy: { value: share(labelled, isRight) },
      coverage: { value: share(labelled, (row) => ours[row].set.includes(test[row][0])) },
      answered: { value: answered.length / 299 },
      errorRate: { value: share(answered, (row) => !isRight(row)) },
    });
    const fixed = labelled.filter((row) => isRight(row) && !wasRight(row));
    const broken = labelled.filter((row) => !isRight(row) && wasRight(row));
    // McNemar's exact test: twice the tail of a fair coin's tosses.
    let [term, tail] = [0.5 ** (fixed.length + broken.length), 0];
    for (let k = 0; k <= broken.length; k++) {
      tail += term;
      term *= (fixed.length + broken.length - k) / (k + 1);
    }
    expect(found.against).toMatchObject({ fixed, broken, accuracy: { value: share(labelled, wasRight) } });
    expect(found.against.difference.value).toBeCloseTo((fixed.length - broken.length) / 299, 12);
    expect(found.against.pValue / (2 * tail)).toBeCloseTo(1, 6);
  });

  it('sets promises apart, says which are broken, and keeps names as text', async () => {
    const { at, text } = workspace({});
    const { stdout } = await run(
      createProgram(),
      'evaluate',
      join(folder, 'm.safetensors'),
      join(folder, 'shifted.csv'),
      '--out',
      at('r.html'),
    );
    expect(stdout).toMatch(/The model is too sure.*\n.*worse than promised: .*the share of wrong answers/);
    const counts = /(\d+) are answered rightly, (\d+) wrongly, and (\d+) are/.exec(stdout).slice(1);
    expect(counts.reduce((sum, count) => sum + Number(count), 0)).toBe(300);
    expect(text('r.html')).toMatch(/<p class="promise">Promised/);
    expect(text('r.html')).toContain('&#60;cat&#62;');
  });

  it('compares with a model whose labels had another heading', async () => {
    await uq('fit kinds.csv --label-column kind --head softmax --no-report --out kinds.safetensors');
    const found = await json('evaluate m.safetensors test.csv --against kinds.safetensors --no-report');
    const theirs = await answers('kinds.safetensors --label-column label');
    expect(found.against.accuracy.value).toBe(share(labelled, (row) => theirs[row].label === test[row][0]));
  });

  it.skipIf(!hasChromium())('writes a page on which nothing is clipped', async () => {
    const long = `${'a-long-name-'.repeat(8)}.safetensors`;
    copyFileSync(join(folder, 'weak.safetensors'), join(folder, long));
    await uq(`evaluate m.safetensors test.csv --against ${long} --out page.html`);
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.setContent(readFileSync(join(folder, 'page.html'), 'utf8'));
    await expectUnclipped(page);
  });

  it('takes a few rows, and a label that is no class', async () => {
    const found = await json('evaluate m.safetensors few.csv --no-report');
    expect(found).toMatchObject({ rows: 2, accuracy: { value: 0.5 } });
  });
});

describe('uq drift', () => {
  it.each([
    ['test.csv', false],
    ['shifted.csv', true],
  ])('on %s: %s', async (file, drifted) => {
    expect(await json(`drift m.safetensors ${file}`)).toMatchObject({ drifted, rows: 300 });
    expect(process.exitCode).toBe(drifted ? 3 : undefined);
  });

  it('says where rows in time order changed', async () => {
    expect((await json('drift m.safetensors late.csv --in-order')).detectedAt).toBeGreaterThan(300);
  });

  it("compares any model's outputs with earlier ones", async () => {
    const { logits } = sample(300, 3, 1);
    for (const scale of [1, 0.4]) {
      writeFileSync(
        join(folder, 'later.csv'),
        csv([['x', 'y', 'z'], ...logits.map((row) => row.map((z) => z * scale))]),
      );
      expect((await json('drift outputs.csv later.csv')).drifted).toBe(scale !== 1);
    }
  });
});

it.each([
  ['evaluate m.safetensors', /is a classifier. Give labelled rows/],
  ['evaluate test.csv m.safetensors', /test.csv is not a predictor or a classifier/],
  ['evaluate p.json outputs.csv', /is from uq calibrate/],
  ['evaluate m.safetensors unlabelled.csv', /has no labels.*--label-column/],
  ['evaluate m.safetensors test.csv --alpha 0.2', /Leave out --alpha/],
  ['evaluate m.safetensors test.csv --against p.json', /p.json is from uq calibrate/],
  ['evaluate m.safetensors test.csv --text-column a', /fitted on a table. Leave out --text-column/],
  ['evaluate outputs.csv --against m.safetensors', /Leave out --against/],
  ['evaluate m.safetensors test.csv --against weak.safetensors --out weak.safetensors', /would overwrite/],
  ['calibrate m.safetensors --out new.safetensors', /Say what to change/],
  ['calibrate m.safetensors --alpha 0.2', /with --out/],
  ['calibrate m.safetensors --alpha 0.2 --out m.safetensors', /would overwrite/],
  ['calibrate m.safetensors --method aps', /Leave out --method/],
  ['calibrate outputs.csv --confidence 0.95', /no --max-error-rate/],
  ['calibrate outputs.csv --max-error-rate 0.001', /needs at least 2302 rows, but outputs.csv has 300/],
  ['calibrate weak.safetensors --confidence 0.95 --out new.safetensors', /no --max-error-rate/],
  [
    'calibrate m.safetensors --alpha 0.2 --out n.safetensors --weights absent.bin',
    /absent.bin does not exist/,
  ],
  ['predict m.safetensors test.csv --weights absent.bin', /absent.bin does not exist. Check --weights/],
  ['fit absent.zip --model resnet18 --out new.safetensors', /absent.zip does not exist/],
  ['drift test.csv m.safetensors', /is a model. Give the model first/],
  ['drift m.safetensors test.csv --labels test.csv', /Leave out --labels\./],
  ['drift m.safetensors test.csv --classes a,b,c', /Leave out --classes\./],
  ['drift m.safetensors test.csv --input logits', /Leave out --input\./],
  ['drift outputs.csv outputs.csv --text-column x', /Leave out --text-column\./],
  ['drift outputs.csv outputs.csv --no-cache', /Leave out --(no-)?cache\./],
  ['drift p.json outputs.csv', /Give the outputs that it was calibrated on/],
])('uq %s says what is wrong', (line, message) => expect(uq(line)).rejects.toThrow(message));
