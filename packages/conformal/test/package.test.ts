// These tests use the built package: `pnpm test` builds it first.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { calibrate } from '@uq/conformal';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchBrowser } from '#test-support/browser';
import { hasChromium } from '#test-support/optional';
import { wasmBase64 } from '../src/engine/wasm.generated.ts';
import { CALIBRATED, simulate } from './support.ts';

const source = fileURLToPath(new URL('..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'uq-conformal-'));
const app = join(folder, 'app');
const run = (command: string, args: string[], cwd = app) =>
  execFileSync(command, args, { cwd, encoding: 'utf8' });
const example = readFileSync(join(source, 'README.md'), 'utf8').match(/```js\n(.*?)```/s)[1];

/** What a bundler makes of these exports of the installed package. */
function bundle(names = '*'): string {
  const stdin = { contents: `export ${names} from '@uq/conformal';`, resolveDir: app };
  return buildSync({ stdin, bundle: true, minify: true, globalName: 'uq', write: false }).outputFiles[0].text;
}

beforeAll(() => {
  // Under `npx pnpm test`, pnpm need not be on the PATH.
  const { npm_execpath: manager = '' } = process.env;
  const [pnpm, ...script] = /pnpm\.c?js$/.test(manager) ? [process.execPath, manager] : ['pnpm'];
  // Without its prepack build, which would rewrite files that other tests are reading.
  run(
    pnpm,
    [...script, 'pack', '--config.ignore-scripts=true', '--out', join(folder, 'conformal.tgz')],
    source,
  );
  mkdirSync(app);
  run('npm', [
    'install',
    '--prefix',
    app,
    '--offline',
    '--no-audit',
    '--no-fund',
    join(folder, 'conformal.tgz'),
  ]);
});

afterAll(() => rmSync(folder, { recursive: true }));

describe('the packed package', () => {
  it('brings no other package', () => {
    expect(readdirSync(join(app, 'node_modules')).filter((name) => name[0] !== '.')).toEqual(['@uq']);
    expect(readdirSync(join(app, 'node_modules', '@uq'))).toEqual(['conformal']);
  });

  it.each([
    ['example.mjs', example],
    ['example.cjs', example.replace(/import (.*) from (.*);/, 'const $1 = require($2);')],
  ])("runs the README's example as %s", (file, code) => {
    writeFileSync(join(app, file), code);
    expect(run(process.execPath, [file])).toBe(example.match(/; \/\/ (.*\n)$/)[1]);
  });

  it('has types that stand alone', () => {
    const typed = `${example}
      const names: string[][] = predictor.predict(logits);
      const indices: number[][] = calibrate({ probabilities: logits, labels: [0] }).predict(logits);
      const fromLists: string[][] = calibrate({ probabilities: [[{ label: 'a', score: 1 }]], labels }).predict([]);`;
    const files = ['typed.mts', 'typed.cts'];
    for (const file of files) writeFileSync(join(app, file), typed);
    const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--skipDefaultLibCheck'];
    expect(run(process.execPath, [tsc, ...flags, ...files])).toBe('');
  });

  it('is small, and smaller for those who use a part', () => {
    const size = (names?: string) => gzipSync(bundle(names)).length;
    expect(size()).toBeLessThan(25_000);
    expect(size('{ calibrate, loadPredictor }')).toBeLessThan(0.9 * size());
    expect(size('{ loadPredictor }')).toBeLessThan(0.7 * size());
    expect(size('{ rowsNeeded }')).toBeLessThan(3000);
  });

  it('has a WebAssembly module that every browser compiles on its main thread', () => {
    expect(Buffer.from(wasmBase64, 'base64').length).toBeLessThan(4096);
  });
});

describe.skipIf(!hasChromium())('in Chromium', () => {
  const data = simulate(100, 40, 1);
  const fresh = simulate(50, 40, 2).logits;
  const predictors = CALIBRATED.map((method) => calibrate(data, { method }));
  let browser: Awaited<ReturnType<typeof launchBrowser>>;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  it.each([
    ['simd', `'unsafe-inline' 'wasm-unsafe-eval'`],
    ['javascript', `'unsafe-inline'`],
  ])("gives Node's sets on %s under script-src %s", async (engine, policy) => {
    const page = await browser.newPage();
    await page.setContent(`<meta http-equiv="Content-Security-Policy" content="script-src ${policy}"><script>
      ${bundle()}
      const [data, fresh, stored] = ${JSON.stringify([data, fresh, predictors])};
      document.title = JSON.stringify({
        calibrated: stored.map(({ method }) => uq.calibrate(data, { method }).predict(fresh)),
        loaded: stored.map((json) => uq.loadPredictor(json).predict(fresh)),
        engine: uq.useEngine('auto'),
      });
    </script>`);
    const sets = predictors.map((predictor) => predictor.predict(fresh));
    expect(JSON.parse(await page.title())).toEqual({ calibrated: sets, loaded: sets, engine });
  });
});
