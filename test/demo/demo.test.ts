import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launchBrowser } from '#test-support/browser';
import { hasChromium } from '#test-support/optional';
import { loadImages } from '../../packages/bench/src/data/sets/catalog.ts';
import { buildDemo } from '../../site/demo/build.ts';
import type { Fashion } from '../../site/demo/page/sets/fashion.ts';
import { serveFolder } from '../../site/serve.ts';
import { cornerLightness, readCards, readPictures, recordMaps, stopAtSecondEpoch } from './in-page.ts';
import { lacByHand } from './lac-by-hand.ts';

describe.skipIf(!hasChromium())('the live demo in Chromium', () => {
  let folder: string;
  let server: Awaited<ReturnType<typeof serveFolder>>;
  let browser: Browser;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'uq-demo-test-'));
    await buildDemo(folder);
    [server, browser] = await Promise.all([serveFolder(folder), launchBrowser()]);
  });

  afterAll(async () => {
    await Promise.all([browser?.close(), server?.close()]);
    rmSync(folder, { recursive: true });
  });

  /**
   * Opens the page, for which the `missing` files are not found. `problems` gathers its console's errors and warnings,
   * and its requests outside its own folder.
   */
  async function open({ script = () => {}, missing = [], url = server.url } = {}) {
    const context = await browser.newContext();
    onTestFinished(() => context.close());
    context.setDefaultTimeout(150_000);
    for (const file of missing) await context.route(`**/${file}`, (route) => route.fulfill({ status: 404 }));
    const problems: string[] = [];
    context.on('request', (request) => request.url().startsWith(server.url) || problems.push(request.url()));
    context.on('console', (line) => ['error', 'warning'].includes(line.type()) && problems.push(line.text()));
    context.on('weberror', (failure) => problems.push(failure.error().message));
    const page = await context.newPage();
    await page.addInitScript(script);
    await page.goto(url);
    return { page, problems };
  }

  /** Waits until a half of the page has come to rest, and returns what it then says. */
  const outcome = (page: Page, half: 'moons' | 'sets' | 'fit') =>
    page.innerText(`#${half}-status:is([data-state=done], [data-state=stopped], [data-state=failed])`);
  const figure = async (page: Page, selector: string) => Number.parseFloat(await page.innerText(selector));

  /** The prediction sets alone: the worker, and so TensorFlow.js, never arrives. */
  async function openSets(): Promise<Page> {
    const { page } = await open({ missing: ['worker.js'] });
    expect(await outcome(page, 'sets')).toMatch(/trained on 8,000 images.* 1,500 others.* 1,500 more/);
    return page;
  }

  it('trains three classifiers, of which only GEM doubts far from the data', async () => {
    const { page, problems } = await open({ script: recordMaps });
    expect(await outcome(page, 'moons')).toBe('Trained for 30 epochs');
    for (const method of ['softmax', 'edl', 'gem'])
      expect(await figure(page, `#${method} .accuracy`)).toBeGreaterThan(96);
    // Three models at three moments.
    expect(new Set((await page.evaluate<string[][]>('maps')).flat()).size).toBe(9);
    expect(await figure(page, '#gem .auroc')).toBeGreaterThan(0.95);
    expect(await page.$eval('#gem canvas', cornerLightness)).toBeLessThan(60);
    for (const method of ['softmax', 'edl']) {
      expect(await figure(page, `#${method} .auroc`)).toBeLessThan(0.5);
      expect(await page.$eval(`#${method} canvas`, cornerLightness)).toBeGreaterThan(150);
    }

    // The top of the upper moon is at (−0.5, 0.75), on a map of 6 by 4.5 around the origin.
    const map = page.locator('#softmax .map');
    const { width, height } = await map.evaluate((element) => element.getBoundingClientRect().toJSON());
    await map.hover({ position: { x: (width * 2.5) / 6, y: (height * 1.48) / 4.5 } });
    expect(await page.innerText('#gem .reading')).toMatch(/^At \(-0.5, 0.8\): \d+% disc, vacuity 0.0\d$/);
    for (let step = 0; step < 13; step++) await map.press('ArrowUp');
    expect(await page.innerText('#gem .reading')).toMatch(/^At \(-0.5, 2.2\).* vacuity above 1$/);

    const before = await page.$eval('#edl canvas', cornerLightness);
    await page.getByLabel('Score').selectOption('entropy');
    expect(await page.locator('.score-name').allInnerTexts()).toEqual(Array(3).fill('entropy, in bits'));
    expect(await page.$eval('#edl canvas', cornerLightness)).not.toBe(before);
    expect(problems).toEqual([]);
  });

  it('stops, repeats a run exactly, and trains anew for another seed or noise', async () => {
    const { page, problems } = await open({ script: stopAtSecondEpoch });
    const stoppedMap = async () => {
      expect(await outcome(page, 'moons')).toBe('Stopped after epoch 2');
      await expect.poll(() => page.workers(), { timeout: 150_000 }).toEqual([]);
      return page.$eval('#gem canvas', (map: HTMLCanvasElement) => map.toDataURL());
    };
    const first = await stoppedMap();
    await page.getByRole('button', { name: 'Train again' }).press('Enter');
    expect((await stoppedMap()) === first).toBe(true);
    await page.getByRole('button', { name: 'Next seed' }).press('Enter');
    const second = await stoppedMap();
    await page.getByRole('slider', { name: 'Noise' }).press('End');
    expect(new Set([first, second, await stoppedMap()]).size).toBe(3);
    // The click takes the focus from the field, and neither of the two may cancel the run.
    await page.getByLabel('Seed').fill('7');
    await page.getByRole('button', { name: 'Train again' }).click();
    expect((await stoppedMap()) === second).toBe(false);
    await page.getByLabel('Seed').fill('1.5');
    await page.getByRole('button', { name: 'Train again' }).click();
    expect(await page.innerText('#moons-status')).toBe('Stopped after epoch 2');
    expect(problems).toEqual([]);
  });

  it('shows the sets and the coverage that a count by hand gives, as alpha moves', async () => {
    const page = await openSets();
    const fashion: Fashion = JSON.parse(readFileSync(join(folder, 'fashion.json'), 'utf8'));
    const { labels } = fashion.test;
    const verdicts = new Set<string | undefined>();
    await page.getByLabel('Method').selectOption('lac');
    for (const alpha of [0.01, 0.1, 0.3]) {
      await page.getByRole('slider', { name: 'Alpha' }).fill(String(alpha));
      const sets = lacByHand(fashion, alpha);
      const covered = sets.filter((set, row) => set.includes(labels[row])).length;
      expect(await page.innerText('#coverage')).toBe(`${((100 * covered) / sets.length).toFixed(1)}%`);
      expect(await page.innerText('#mean-size')).toBe((sets.flat().length / sets.length).toFixed(2));
      const cards = await page.$$eval('.card', readCards);
      expect(cards.map(({ set }) => set)).toEqual(sets.slice(0, 12));
      for (const [row, { set, marked, verdict }] of cards.entries()) {
        expect(marked).toBe(set.find((name) => name === labels[row]));
        expect(verdict).toBe(marked ? '✓ Covered' : set.length > 0 ? '✗ Missed' : '✗ Empty set');
        verdicts.add(verdict);
      }
    }
    expect(verdicts.size).toBe(3);
  });

  it('keeps near the target with each method', async () => {
    const page = await openSets();
    await page.getByRole('slider', { name: 'Alpha' }).press('End');
    expect(await page.innerText('#target')).toBe('70%');
    const curves = new Set<string | null>();
    for (const method of ['ecp', 'lac', 'aps', 'saps', 'topk']) {
      await page.getByLabel('Method').selectOption(method);
      curves.add(await page.getAttribute('#chart .measured', 'points'));
      // Three standard deviations, with 1,500 images in each part.
      expect(Math.abs((await figure(page, '#coverage')) - 70), method).toBeLessThan(5);
    }
    expect(curves.size).toBe(5);
  });

  it("shows the sample's own test images under their own labels", async () => {
    const page = await openSets();
    const { inputs, labels, classNames } = await loadImages('fashion-sample', 'test', undefined);
    const first = await page.$$eval('.card canvas', readPictures);
    await page.getByRole('button', { name: 'Other images' }).click();
    const pictures = await page.$$eval('.card canvas', readPictures);
    expect(pictures).not.toEqual(first);
    const rows = pictures.map((picture) => Buffer.from(inputs.data).indexOf(Buffer.from(picture)) / 28 ** 2);
    const cards = await page.$$eval('.card', readCards);
    expect(cards.map(({ truth }) => truth)).toEqual(rows.map((row) => `True: ${classNames[labels[row]]}`));
  });

  it('fits a dropped CSV, and shows answers and suspects by their rows in a spreadsheet', async () => {
    const page = await openSets();
    const rows = Array.from({ length: 200 }, (_, i) => {
      const far = i % 2;
      return `${far ? '<b>far</b>' : 'near'};${(9 * far + Math.sin(i)).toFixed(3)};${Math.cos(3.7 * i).toFixed(3)}`;
    });
    rows[51] = rows[51].replace('<b>far</b>', 'near');
    const text = ['\uFEFFclass;x;y', '', ...rows, ';9.1;0.2', ';500;0.2', ''].join('\r\n');
    const dataTransfer = await page.evaluateHandle((csv) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([csv], 'rows.csv'));
      return transfer;
    }, text);
    await page.dispatchEvent('#fit', 'drop', { dataTransfer });
    expect(await outcome(page, 'fit')).toMatch(/of the 192 rows/);
    const cells = (table: string, row: number) =>
      page.locator(`#${table} tbody tr`).nth(row).locator('td').allInnerTexts();
    expect((await cells('suspects', 0)).slice(0, 3)).toEqual(['54', 'near', '<b>far</b>']);
    expect((await cells('answers', 0)).toSpliced(3, 1)).toEqual([
      '203',
      '',
      '<b>far</b>',
      '<b>far</b>',
      'no',
      '9.1',
      '0.2',
    ]);
    expect((await cells('answers', 1))[5]).toBe('yes');

    const choose = (buffer: Buffer) =>
      page.getByLabel('CSV file').setInputFiles({ name: 'bad.csv', mimeType: 'text/csv', buffer });
    await choose(Buffer.from('x,label\n1,caf\xe9\n', 'latin1'));
    await page.getByText('It is not UTF-8 text').waitFor();
    await choose(Buffer.from('x,label\n1,a\n2,b,c\n3,a\n'));
    await page.getByText(/Too many fields.* in row 3/).waitFor();
    expect(await page.isHidden('#fit-results')).toBe(true);
  });

  it("follows the site's theme, and otherwise the system's", async () => {
    const page = await openSets();
    const background = () => page.$eval('body', (body) => getComputedStyle(body).backgroundColor);
    await page.emulateMedia({ colorScheme: 'dark' });
    const dark = await background();
    await page.emulateMedia({ colorScheme: 'light' });
    expect(await background()).not.toBe(dark);
    await page.evaluate(() => localStorage.setItem('vitepress-theme-appearance', 'dark'));
    await page.reload();
    expect(await background()).toBe(dark);
  });

  it('fits a phone, links to the site, and lists the code that it runs', async () => {
    const page = await openSets();
    await page.setViewportSize({ width: 320, height: 640 });
    await page.getByText('The code behind the sets').press('Enter');
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
    expect(await page.getByRole('link', { name: 'documentation' }).getAttribute('href')).toBe(
      '../index.html',
    );
    const source = readFileSync(
      new URL('../../site/demo/page/sets/predict-sets.ts', import.meta.url),
      'utf8',
    );
    expect(await page.innerText('#sets pre')).toBe(source.trim());
  });

  it.each([
    ['worker.js', 'moons', /Training cannot run\. worker\.js did not load/],
    ['tfjs-backend-wasm-simd.wasm', 'moons', /Training cannot run.*simd\.wasm did not load/],
    ['fashion.json', 'sets', /sets cannot start\. fashion\.json did not load/],
  ] as const)('says so when %s is missing', async (file, half, message) => {
    // The sets need no training beside them.
    const { page } = await open({ missing: half === 'sets' ? [file, 'worker.js'] : [file] });
    expect(await outcome(page, half)).toMatch(message);
  });

  it('asks for a server when it is opened from a file', async () => {
    const { page } = await open({ url: pathToFileURL(join(folder, 'index.html')).href });
    expect(await page.innerText('main')).toMatch(/^The demo cannot start from a file.*prints\.$/);
  });
});
