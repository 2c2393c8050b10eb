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
import { serveFolder } from '../../site/serve.ts';
import { expectTable } from './expect-table.ts';

const site = mkdtempSync(join(tmpdir(), 'uq-site-'));
const read = (url: string) => readFileSync(join(site, url), 'utf8');
const entries = packages.flatMap(entryPoints);
let problems: string[];

beforeAll(async () => {
  problems = await buildSite(site);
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

  it.each(entries)(
    'links from $specifier to a page for each export that is not internal',
    ({ specifier, source }) => {
      const front = read(`${specifier.replace('@uq', 'api')}/index.html`);
      const linked = [
        ...front.matchAll(/href="[^"]*(?:functions|classes|variables|interfaces|types)\/(\w+)\.html"/g),
      ];
      const names = exportedNames(source).filter((name) => !internal.includes(name));
      expect(names).not.toEqual([]);
      expect(names.filter((name) => !linked.some(([, page]) => page === name))).toEqual([]);
    },
  );

  it.each(packages.filter((item) => entryPoints(item).length > 0))(
    "opens $id's API with its README",
    ({ id, folder }) => {
      const blocks = readFileSync(join(folder, 'README.md'), 'utf8').match(/^```\w/gm);
      expect(read(`api/${id}/index.html`).match(/<pre>/g)).toHaveLength(blocks?.length ?? Number.NaN);
    },
  );

  it('shows what a subclass needs, and not what TensorFlow.js documents', () => {
    expect(read('api/tensor-utils/train/classes/Classifier.html')).toContain('id="createhead"');
    expect(read('api/mogmm/layers/interfaces/MogmmLayer.html')).not.toContain('id="countparams"');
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
    await page.locator('#tsd-nav-container a').first().waitFor({ state: 'attached' });
    return page;
  }

  it('has every guide, every entry point and the demo in its navigation', async () => {
    const page = await open('');
    const links = await page.$$eval('#tsd-nav-container a', (all) =>
      all.map((a) => (a as HTMLAnchorElement).href),
    );
    const urls = links.map((link) => link.replace(server.url, '').replace(/#.*/, ''));
    const guides = markdownFiles(root, 'docs').map((path) =>
      path.slice('docs/'.length, -'.md'.length).replace('README', 'index'),
    );
    const fronts = entries.map(({ specifier }) => `${specifier.replace('@uq', 'api')}/index`);
    expect(urls).toEqual(
      expect.arrayContaining(
        [...guides, ...fronts, 'demo/index', 'results/index'].map((name) => `${name}.html`),
      ),
    );
    for (const url of new Set(urls)) expect(read(url), url).toMatch(/^<!doctype html>/i);
  });

  it('leads from the home page to a guide, and on to a table', async () => {
    const page = await open('');
    const menu = page.locator('.site-menu');
    await menu.locator('summary', { hasText: 'Prediction sets' }).click();
    await menu.getByRole('link', { name: 'Risk control' }).click();
    await page.getByRole('heading', { level: 1, name: 'Risk control' }).waitFor();
    await menu.locator('summary', { hasText: 'Measured results' }).click();
    await menu.getByRole('link', { name: 'Overview' }).last().click();
    await page.getByRole('link', { name: 'gem-1', exact: true }).first().click();
    await page.waitForURL(`${server.url}results/gem.html#gem-1`);
    expect(await page.locator(':target').textContent()).toMatch(/^gem-1: /);
  });

  it.each([
    ['rowsNeeded', 'api/conformal/functions/rowsNeeded.html'],
    ['architecture', 'architecture.html'],
  ])('finds %s', async (query, url) => {
    const page = await open('api/gem/index.html');
    await page.getByRole('button', { name: 'Search' }).click();
    await page.locator('#tsd-search-status', { hasText: 'Preparing' }).waitFor({ state: 'detached' });
    await page.locator('#tsd-search-input').fill(query);
    await page.locator('#tsd-search-results a').first().click();
    await page.waitForURL((now) => !now.href.endsWith('api/gem/index.html'));
    expect(page.url()).toBe(server.url + url);
  });

  it.each([
    '',
    'training/backends.html',
    'api/gem/classes/GemClassifier.html',
    'findings.html',
    'results/index.html',
    'results/gem.html',
  ])('fits /%s on a phone', async (url) => {
    const page = await open(url, 375);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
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
