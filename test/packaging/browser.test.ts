import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { format } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchBrowser } from '#test-support/browser';
import { hasChromium } from '#test-support/optional';
import { browserBundle, checkBundle } from '../../scripts/install/browser-bundle.ts';
import { checkOutput, examples } from '../../scripts/support/examples.ts';
import { unpackInto } from '../../scripts/support/pack.ts';
import { entryPoints, browserPackages as libraries } from '../../scripts/support/workspace.ts';

const project = mkdtempSync(join(tmpdir(), 'uq-browser-'));
beforeAll(() => unpackInto(project, libraries));
afterAll(() => rmSync(project, { recursive: true }));

it.each(libraries.flatMap(entryPoints))('bundles $specifier with no polyfill', ({ specifier }) => {
  expect(() => checkBundle(project, specifier)).not.toThrow();
});

it.each([
  ["export { readFileSync } from 'node:fs';", /Could not resolve "node:fs"/],
  ["export async function f() { try { await import('fs'); } catch {} }", /'fs'/],
])("refuses a package that reaches for Node's modules: %s", (code, error) => {
  const folder = join(project, 'node_modules/@uq/faulty');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'index.js'), code);
  expect(() => checkBundle(project, '@uq/faulty')).toThrow(error);
});

describe.skipIf(!hasChromium())('in Chromium', () => {
  // The examples that download a model are left out.
  const cases = libraries.flatMap(({ id, folder }) =>
    examples(readFileSync(join(folder, 'README.md'), 'utf8'))
      .filter(({ code }) => !code.includes("from 'node:") && !code.includes('Xenova/'))
      .map((example) => ({ id, example })),
  );
  let browser: Awaited<ReturnType<typeof launchBrowser>>;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  it.each(cases)('prints what the README of $id says', async ({ example }) => {
    const { text } = browserBundle(project, example.code);
    const page = await browser.newPage();
    // Every request is answered here: the page, the bundle, and the engine's file beside them.
    await page.route('**/*', (route) => {
      const name = basename(new URL(route.request().url()).pathname);
      if (name === 'example.js') return route.fulfill({ contentType: 'text/javascript', body: text });
      if (!name.endsWith('.wasm')) return route.fulfill({ contentType: 'text/html', body: '' });
      return route.fulfill({ path: join(project, 'node_modules/@tensorflow/tfjs-backend-wasm/dist', name) });
    });
    await page.goto('http://localhost/');
    const logged: unknown[][] = await page.evaluate(`(async () => {
      const logged = [];
      console.log = (...values) => logged.push(values);
      await import('/example.js');
      return logged;
    })()`);
    await page.close();
    expect(() => checkOutput(example, logged.map((values) => format(...values)).join('\n'))).not.toThrow();
  });
});
