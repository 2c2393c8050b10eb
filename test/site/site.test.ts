import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Table } from '@uq/bench';
import type { Browser, Page } from 'playwright-core';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launchBrowser } from '#test-support/browser';
import { hasChromium } from '#test-support/optional';
import { markdownFiles } from '../../scripts/support/markdown-files.ts';
import { entryPoints, packages, root } from '../../scripts/support/workspace.ts';
import { buildSite } from '../../site/build-site.ts';
import { SUB_PATH, serveFolder } from '../../site/serve.ts';
import { apiPage } from '../../site/sidebar.ts';
import { expectTable } from './expect-table.ts';

const site = mkdtempSync(join(tmpdir(), 'uq-site-'));
const read = (url: string) => readFileSync(join(site, url), 'utf8');
const entries = packages.flatMap(entryPoints);
let problems: string[];

beforeAll(async () => {
  problems = await buildSite(site, SUB_PATH);
}, 300_000);
afterAll(() => rmSync(site, { recursive: true }));

/** The names that a package exports only for its siblings. */
function internalNames(folder: string): string[] {
  return ts.sys
    .readDirectory(join(folder, 'src'), ['.ts'])
    .flatMap((file) => [
      ...readFileSync(file, 'utf8').matchAll(/@internal\s*\*\/\nexport (?:async )?\S+ (\w+)/g),
    ])
    .map(([, name]) => name);
}

/** The names in an entry point's explicit lists, read without typedoc. */
function exportedNames(source: string): string[] {
  const file = ts.createSourceFile(source, readFileSync(source, 'utf8'), ts.ScriptTarget.Latest);
  return file.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) =>
      exportClause && ts.isNamedExports(exportClause) ? [...exportClause.elements] : [],
    )
    .map(({ name }) => name.text);
}

describe('the site', () => {
  const internal = packages.flatMap(({ folder }) => internalNames(folder));

  it('has no undocumented export, missing type, broken link or anchor, and loads nothing from another host', () => {
    expect(problems).toEqual([]);
  });

  it.each(entries)('describes each export of $specifier that is not internal', ({ specifier, source }) => {
    const headings = [
      ...read(`${apiPage(specifier)}.html`).matchAll(/<h3 [^>]*>(?:<code>abstract<\/code> )?(\w+)/g),
    ];
    const names = exportedNames(source).filter((name) => !internal.includes(name));
    expect(names).not.toEqual([]);
    expect(names.filter((name) => !headings.some(([, heading]) => heading === name))).toEqual([]);
  });

  it("shows a function's example, and its options with their defaults", () => {
    const [section] = /<h3 id="calibrate".*?<h3/s.exec(read('api/@uq.conformal.html')) ?? [];
    expect(section).toMatch(/>Example .*>Options .*<code>alpha<\/code>: [^\n]*0\.1/s);
  });

  it('shows what a subclass needs, and not what TensorFlow.js documents', () => {
    expect(read('api/@uq.tensor-utils.train.html')).toContain('createHead');
    expect(read('api/@uq.mogmm.layers.html')).not.toContain('countParams');
  });

  it("keeps the backslashes of the command's page", () => {
    expect(read('docs/command-line.html')).toContain('<code>\\</code> within a name has a <code>\\</code>');
  });

  it('holds no path of the machine that built it', () => {
    const texts = readdirSync(site, { recursive: true, encoding: 'utf8' }).filter((name) =>
      /\.(html|js|css)$/.test(name),
    );
    const paths = [root, join(tmpdir(), 'uq-')];
    expect(texts.filter((name) => paths.some((path) => read(name).includes(path)))).toEqual([]);
  });
});

describe.skipIf(!hasChromium())('the site in Chromium, under a sub-path', () => {
  let browser: Browser;
  let server: Awaited<ReturnType<typeof serveFolder>>;
  beforeAll(async () => {
    [browser, server] = await Promise.all([launchBrowser(), serveFolder(site)]);
  });
  afterAll(() => Promise.all([browser.close(), server.close()]));

  /** A page whose test fails on any error, failed request or request outside the site. */
  async function open(url: string, width = 1400): Promise<Page> {
    const page = await browser.newPage({ viewport: { width, height: 900 } });
    const errors: string[] = [];
    page.on('pageerror', ({ message }) => errors.push(message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('request', (request) => request.url().startsWith(server.url) || errors.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto(server.url + url);
    await page.waitForFunction(() => '__vue_app__' in document.querySelector('#app'));
    return page;
  }

  it('has every guide, every entry point, the results and the demo in its menus', async () => {
    const page = await open('');
    const links = await page.$$eval('nav a', (all) => all.map((a) => (a as HTMLAnchorElement).href));
    const urls = links.map((link) => link.replace(server.url, '').replace(/\/$/, '/index.html'));
    const guides = markdownFiles(root, 'docs').map((path) =>
      path.slice(0, -'.md'.length).replace('README', 'index'),
    );
    const names = [
      ...guides,
      ...entries.map(({ specifier }) => apiPage(specifier)),
      'demo/index',
      'results/index',
    ];
    expect(names.filter((name) => !urls.includes(`${name}.html`))).toEqual([]);
  });

  it('opens its menu by keyboard on a phone, and leads on to a table', async () => {
    const page = await open('', 390);
    async function tabTo(name: string) {
      for (let presses = 0; presses < 80; presses++) {
        await page.keyboard.press('Tab');
        if ((await page.evaluate(() => document.activeElement.textContent.trim())) === name) return;
      }
      throw new Error(`Tab does not reach ${name}.`);
    }
    await tabTo('Menu');
    await page.keyboard.press('Enter');
    await page.locator('.VPSidebar.open').waitFor();
    await tabTo('Measured results');
    await page.keyboard.press('Enter');
    await page.getByRole('link', { name: 'gem-1', exact: true }).first().click();
    await page.waitForURL(`${server.url}results/gem.html#gem-1`);
    expect(await page.locator('#gem-1').textContent()).toMatch(/^gem-1: /);
  });

  it('finds a package, a paper, a function and an option', async () => {
    const page = await open('');
    await page.getByRole('button', { name: 'Search' }).click();
    for (const [query, url] of [
      ['@uq/conformal', /packages\/conformal\/|api\/@uq.conformal/],
      ['GEM-FI', /gem/],
      ['rowsNeeded', /api\/@uq.conformal.html#rowsneeded/],
      ['alpha: 0.1', /docs\/|conformal/],
    ] as const) {
      await page.getByRole('searchbox').fill('');
      await page.locator('a.result').first().waitFor({ state: 'detached' });
      await page.getByRole('searchbox').fill(query);
      expect(await page.locator('a.result').first().getAttribute('href'), query).toMatch(url);
    }
  });

  it.each(['', 'docs/measurements.html', 'api/@uq.gem.html', 'results/index.html', 'results/gem.html'])(
    'fits /%s on a phone',
    async (url) => {
      const page = await open(url, 390);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    },
  );

  it('keeps the headings of a wide table in view as it scrolls', async () => {
    const page = await open('results/gem.html', 390);
    const moves = await page.$eval('.results table', (table) => {
      const cells = [table.querySelector('tbody th'), table.querySelector('tbody td')];
      const before = cells.map((cell) => cell.getBoundingClientRect().left);
      table.scrollLeft = 100;
      return cells.map((cell, i) => Math.round(before[i] - cell.getBoundingClientRect().left));
    });
    expect(moves[0]).toBeLessThan(2);
    expect(moves[1]).toBe(100);
  });

  it.each(['ecp', 'gem', 'dsui', 'erelifm'])(
    "shows each cell of %s's tables as its JSON has it",
    async (paper) => {
      const page = await open(`results/${paper}.html`);
      const files = readdirSync(join(root, 'docs/results')).filter((name) => name.startsWith(`${paper}-`));
      expect(await page.locator('.results h3').count()).toBe(files.length);
      for (const file of files) {
        const table: Table = JSON.parse(readFileSync(join(root, 'docs/results', file), 'utf8'));
        await expectTable(page, table);
      }
    },
  );

  it('gives measured and quoted values different looks', async () => {
    const page = await open('results/ecp.html');
    const look = (selector: string) =>
      page.$eval(selector, (element) => [
        getComputedStyle(element).color,
        getComputedStyle(element).fontStyle,
      ]);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      const [measured, quoted] = [await look('td .measured'), await look('td .paper')];
      expect(measured.filter((value) => quoted.includes(value))).toEqual([]);
    }
  });
});
