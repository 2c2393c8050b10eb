import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { launchBrowser } from '#test-support/browser';
import { hasChromium } from '#test-support/optional';
import { root } from './run-script.ts';

const PAGE = `
import { useBackend } from '@uq/tensor-utils/backend';
import { dense, relu, sequential } from '@uq/tensor-utils/nn';
import { SoftmaxClassifier } from '@uq/tensor-utils/train';

globalThis.trainOn = async (backend) => {
  const info = await useBackend(backend);
  const inputs = Array.from({ length: 64 }, (_, row) => Array.from({ length: 32 }, (_, i) => (i % 2 === row % 2 ? 1 : 0)));
  const model = new SoftmaxClassifier({ classes: 2, backbone: sequential(dense(32, 32), relu()), seed: 0 });
  await model.fit({ inputs, labels: inputs.map((_, row) => row % 2) }, { steps: 10, learningRate: 0.02 });
  return { ...info, predicted: Array.from((await model.predict(inputs.slice(0, 4))).predicted) };
};`;

const packageFolder = join(root, 'packages', 'tensor-utils');

async function bundle(): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: PAGE, resolveDir: packageFolder },
    tsconfig: join(root, 'tsconfig.json'),
    platform: 'browser',
    format: 'esm',
    bundle: true,
    write: false,
  });
  return outputFiles[0].text;
}

async function serve(script: string): Promise<string> {
  const wasm = 'tfjs-backend-wasm-simd.wasm';
  const files = {
    '/': ['text/html', '<script type="module" src="page.js"></script>'],
    '/page.js': ['text/javascript', script],
    [`/${wasm}`]: [
      'application/wasm',
      readFileSync(join(packageFolder, 'node_modules/@tensorflow/tfjs-backend-wasm/dist', wasm)),
    ],
  };
  const server = createServer(({ url }, response) => {
    const [type, body] = files[url] ?? ['text/plain'];
    response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

it.skipIf(!hasChromium())(
  'bundles with no polyfill, and trains in a browser that has a software GPU',
  async () => {
    const address = await serve(await bundle());
    const browser = await launchBrowser(['--enable-unsafe-webgpu', '--use-webgpu-adapter=swiftshader']);
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(address);

    const auto = await page.evaluate("trainOn('auto')");
    expect(auto).toMatchObject({ name: 'wasm', predicted: [0, 1, 0, 1] });
    expect(auto.skipped.map(({ reason }) => reason)).toEqual(
      [/only in Node/, /only adapter is software/].map((reason) => expect.stringMatching(reason)),
    );
    expect(await page.evaluate("trainOn('webgpu')")).toMatchObject({
      name: 'webgpu',
      device: expect.stringMatching(/^software GPU/),
      predicted: [0, 1, 0, 1],
    });
  },
);
