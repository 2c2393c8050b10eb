// These tests use the built package: `pnpm test` builds it first.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { calibrate } from '@uq/conformal';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchBrowser } from '#test-support/browser';
import { hasChromium } from '#test-support/optional';
import { checkOutput, examples } from '../../../scripts/support/examples.ts';
import { pack } from '../../../scripts/support/pack.ts';
import { run } from '../../../scripts/support/run.ts';
import { packageNamed } from '../../../scripts/support/workspace.ts';
import { wasmBase64 } from '../src/engine/wasm.generated.ts';
import { CALIBRATED, simulate } from './support.ts';

const conformal = packageNamed('@uq/conformal');
const app = mkdtempSync(join(tmpdir(), 'uq-conformal-'));
const [example] = examples(readFileSync(join(conformal.folder, 'README.md'), 'utf8'));

/** What a bundler makes of these exports of the installed package. */
function bundle(names = '*'): string {
  const stdin = { contents: `export ${names} from '@uq/conformal';`, resolveDir: app };
  return buildSync({ stdin, bundle: true, minify: true, globalName: 'uq', write: false }).outputFiles[0].text;
}

beforeAll(() => {
  run(['npm', 'install', '--prefix', app, '--offline', '--no-audit', '--no-fund', pack(conformal, app)], app);
});

afterAll(() => rmSync(app, { recursive: true }));

describe('the packed package', () => {
  it('brings no other package', () => {
    expect(readdirSync(join(app, 'node_modules')).filter((name) => name[0] !== '.')).toEqual(['@uq']);
    expect(readdirSync(join(app, 'node_modules', '@uq'))).toEqual(['conformal']);
  });

  it("runs the README's example with require", () => {
    writeFileSync(
      join(app, 'example.cjs'),
      example.code.replace(/import (.*) from (.*);/, 'const $1 = require($2);'),
    );
    expect(() =>
      checkOutput(example, run([process.execPath, 'example.cjs'], app, { FORCE_COLOR: '0' })),
    ).not.toThrow();
  });

  it('has types that stand alone', () => {
    const typed = `${example.code}
      const names: string[][] = predictor.predict(logits);
      const indices: number[][] = calibrate({ probabilities: logits, labels: [0] }).predict(logits);
      const either = logits.length ? { logits, labels: [0] } : { probabilities: logits, labels: [0] };
      const fromEither: number[][] = calibrate(either).predict(logits);
      const zeroShot: string[][] = calibrate({ probabilities: [{ labels, scores: [1] }], labels }).predict([]);
      const fromLists: string[][] = calibrate({ probabilities: [[{ label: 'a', score: 1 }]], labels }).predict([]);`;
    const files = ['typed.mts', 'typed.cts'];
    for (const file of files) writeFileSync(join(app, file), typed);
    const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--skipDefaultLibCheck'];
    expect(run([process.execPath, tsc, ...flags, ...files], app)).toBe('');
  });

  it('is small, and smaller for those who use a part', () => {
    const size = (names?: string) => gzipSync(bundle(names)).length;
    expect(size()).toBeLessThan(35_000);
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
