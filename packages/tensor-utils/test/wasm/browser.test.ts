import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { useBackend } from '@uq/tensor-utils/backend';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchBrowser } from '#test-support/browser';
import { hasChromium } from '#test-support/optional';
import { largeStep } from './large-step.ts';
import { trainSmallNetwork } from './small-network.ts';

const BINARY = 'tfjs-backend-wasm-simd.wasm';
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

describe.skipIf(!hasChromium())('in Chromium', () => {
  const files = new Map();
  const server = createServer(({ url }, response) => {
    const [type, body] = files.get(url) ?? ['text/plain', ''];
    response
      .writeHead(body ? 200 : 404, { 'Content-Type': type, ...(url === '/isolated' && ISOLATION) })
      .end(body);
  });
  let browser: Awaited<ReturnType<typeof launchBrowser>>;

  beforeAll(async () => {
    const entryPoints = [fileURLToPath(new URL('browser-app.ts', import.meta.url))];
    const tsconfig = fileURLToPath(new URL('../../../../tsconfig.json', import.meta.url));
    const { outputFiles } = await build({ entryPoints, tsconfig, bundle: true, format: 'esm', write: false });
    const binary = createRequire(import.meta.url).resolve(`@tensorflow/tfjs-backend-wasm/dist/${BINARY}`);
    const page = ['text/html', '<!doctype html><script type="module" src="/app.js"></script>'];
    files.set('/', page).set('/isolated', page).set('/app.js', ['text/javascript', outputFiles[0].text]);
    files.set(`/engine/${BINARY}`, ['application/wasm', readFileSync(binary)]);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    browser = await launchBrowser();
  });

  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  async function run(path: string, folder: string, setUp = '') {
    const page = await browser.newPage();
    await page.addInitScript(setUp);
    await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
    const result = await page.evaluate(`run(${JSON.stringify(folder)})`);
    return result.code ? result : { ...result, workers: page.workers().length };
  }

  it('trains to the same bits as Node, on two threads if the page is isolated and else on one', async () => {
    await useBackend('wasm');
    const expected = { losses: trainSmallNetwork(30), hashes: largeStep() };
    expect(await run('/', '/engine/')).toEqual({ isolated: false, workers: 0, ...expected });
    expect(await run('/isolated', '/engine/')).toEqual({ isolated: true, workers: 1, ...expected });
  });

  it('says what to serve when the binary is not found', async () => {
    const message = expect.stringMatching(/tfjs-backend-wasm-simd\.wasm.*setWasmPaths/);
    expect(await run('/', '/elsewhere/')).toEqual({ code: 'BACKEND_UNAVAILABLE', message });
  });

  it('says so when the browser has no SIMD', async () => {
    const message = expect.stringMatching(/no WebAssembly SIMD/);
    expect(await run('/', '/engine/', 'WebAssembly.validate = () => false')).toEqual({
      code: 'BACKEND_UNAVAILABLE',
      message,
    });
  });
});
