// A model from `uq fit` gives the answers of `uq predict` in a program elsewhere, in a service and in a page.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  createReadStream,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join } from 'node:path';
import { hubFile } from '@uq/backbones';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { launchBrowser } from '#test-support/browser';
import { hasNetwork, hasTextModel } from '#test-support/models';
import { hasChromium } from '#test-support/optional';
import { plainImage } from '#test-support/scratch';
import { csv, parseLines, run } from '#test-support/user-files';
import { fitCommand } from '../../packages/cli/src/commands/fit.ts';
import { predictCommand } from '../../packages/cli/src/commands/predict.ts';
import { browserBundle } from '../../scripts/install/browser-bundle.ts';
import { codeBlocks, examples } from '../../scripts/support/examples.ts';
import { root } from '../../scripts/support/workspace.ts';
import { readPage } from './support/pages.ts';
import { createProject, node, userEnv } from './support/project.ts';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm' };

let project: string;
const at = (path: string) => join(project, path);

function write(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(at(path)), { recursive: true });
  writeFileSync(at(path), content);
}

/** Serves `public`, and the hub's cached files under `/hub`. */
const server = createServer(async ({ url = '' }, response) => {
  response.setHeader('access-control-allow-origin', '*');
  const [, repo, revision, name] = /^\/hub\/(.+)\/resolve\/(\w+)\/(.+)$/.exec(url) ?? [];
  if (repo) return response.end(await hubFile({ repo, revision, name }));
  if (!existsSync(at(`public${url}`))) return response.writeHead(404).end();
  createReadStream(at(`public${url}`)).pipe(
    response.setHeader('content-type', TYPES[extname(url)] ?? 'application/octet-stream'),
  );
});
let browser: Awaited<ReturnType<typeof launchBrowser>> | undefined;

beforeAll(async () => {
  vi.stubEnv('HF_HUB_OFFLINE', '1');
  project = createProject();
  await once(server.listen(0, '127.0.0.1'), 'listening');
});

afterAll(async () => {
  await browser?.close();
  server.close();
  rmSync(project, { recursive: true });
  vi.unstubAllEnvs();
});

/** Opens a page of `public` in a browser that resolves no name, and whose requests to the hub come here. */
async function visit(path: string) {
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  browser ??= await launchBrowser(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1']);
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.addInitScript(`{
    const direct = fetch;
    globalThis.fetch = (url, ...rest) => direct(String(url).replace('https://huggingface.co', '/hub'), ...rest);
  }`);
  await page.goto(`${origin}/${path}`);
  return page;
}

const blocksOf = (recipe: string) =>
  Object.fromEntries(
    codeBlocks(readPage(`docs/recipes/${recipe}.md`).markdown).map(({ language, code }) => [language, code]),
  );

/** Runs a recipe's shell block in the project, where all that it installs is at hand. */
function runShell(code: string): void {
  const tools =
    'npm() { :; }; npx() { "$@"; }; uq() { "$NODE" node_modules/@uq/cli/bin/uq.js "$@"; }; esbuild() { "$ESBUILD" "$@"; }';
  const env = {
    ...userEnv(project),
    NODE: process.execPath,
    ESBUILD: join(root, 'node_modules/.bin/esbuild'),
  };
  execFileSync('sh', ['-ec', `${tools}\n${code}`], { cwd: project, env, stdio: 'pipe' });
}

const predicted = async (model: string, file: string) =>
  parseLines((await run(predictCommand(), at(model), at(file), '--json', '--no-cache')).stdout);

/** What must agree. Engines differ in the last digits of a probability. */
const like = ({ label, probability, handOver }) => ({
  label,
  probability: expect.closeTo(probability, 4),
  handOver,
});

/** The answers of five lines in another folder, for the inputs that an expression gives. */
async function inProgram(model: string, inputs: string) {
  write('elsewhere/model.safetensors', readFileSync(at(model)));
  write(
    'elsewhere/main.js',
    `import { readFile } from 'node:fs/promises';
    import { loadClassifier } from '@uq/auto';
    const model = await loadClassifier(await readFile('model.safetensors'));
    const answers = await model.predict(${inputs});
    console.log(JSON.stringify(answers));`,
  );
  return JSON.parse(await node(['main.js'], at('elsewhere')));
}

/** The same in a page. */
async function inPage(model: string, inputs: string) {
  if (!existsSync(at('public/auto.js'))) {
    write('public/auto.js', browserBundle(project, "export { loadClassifier } from '@uq/auto';").text);
    write('public/blank.html', '');
    const engine = at('node_modules/@tensorflow/tfjs-backend-wasm/dist');
    cpSync(engine, at('public'), {
      recursive: true,
      filter: (path) => path === engine || path.endsWith('.wasm'),
    });
  }
  return (await visit('blank.html')).evaluate(`(async () => {
    const { loadClassifier } = await import('./auto.js');
    const model = await loadClassifier(await (await fetch('${model}')).arrayBuffer());
    return model.predict(${inputs});
  })()`);
}

describe.skipIf(!hasTextModel())('texts', () => {
  const texts = [
    'My lamp has not arrived',
    'I was charged twice for a table',
    'Who painted the Sistine Chapel?',
  ];
  let expected: { label: string; probability: number; handOver: boolean }[];

  beforeAll(async () => {
    const things = 'lamp desk phone coat book kettle chair watch bike tent sofa ring'.split(' ');
    const forms = {
      delivery: [
        'My # has not arrived',
        'Where is the parcel with my #?',
        'The courier lost the #',
        'When do you ship a #?',
        'The # is stuck in the post',
      ],
      billing: [
        'I was charged twice for a #',
        'Refund my # please',
        'The invoice for the # is wrong',
        'Why did a # cost so much?',
        'You billed me for no #',
      ],
    };
    const rows = Object.entries(forms).flatMap(([label, lines]) =>
      lines.flatMap((line) => things.map((thing) => [line.replace('#', thing), label])),
    );
    write('tickets.csv', csv([['text', 'label'], ...rows]));
    write('new.csv', csv([['text'], ...texts.map((text) => [text])]));
    runShell(blocksOf('service').sh);
    expected = await predicted('model.safetensors', 'new.csv');
    expect(expected).toMatchObject([{ label: 'delivery' }, { label: 'billing' }, { handOver: true }]);
    expect(expected.some(({ handOver }) => !handOver)).toBe(true);
  });

  it('in a program', async () => {
    expect(await inProgram('model.safetensors', JSON.stringify(texts))).toMatchObject(expected.map(like));
  });

  it('in the service of docs/recipes/service.md', async () => {
    write('server.mjs', blocksOf('service').js);
    const env = { ...userEnv(project), PORT: '0' };
    const service = spawn(process.execPath, ['server.mjs'], {
      cwd: project,
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    onTestFinished(() => void service.kill());
    const [printed] = await Promise.race([once(service.stdout, 'data'), once(service, 'exit')]);
    const post = (body: string) =>
      fetch(`http://127.0.0.1:${/port: (\d+)/.exec(printed)[1]}`, { method: 'POST', body });
    expect(await Promise.all(texts.map(async (text) => (await post(text)).json()))).toEqual(
      expected.map(like),
    );
    expect((await post('')).status).toBe(400);
  });

  it.skipIf(!hasChromium())('in the page of docs/recipes/page.md', async () => {
    const { html, js, sh } = blocksOf('page');
    write('public/index.html', html);
    write('app.js', js);
    runShell(sh);
    const page = await visit('index.html');
    for (const [row, { label, probability, handOver }] of expected.entries()) {
      await page.getByLabel('Ticket').fill(texts[row], { timeout: 120_000 });
      await page.keyboard.press('Enter');
      const shown = handOver ? 'A person will answer.' : `${label} (${probability.toFixed(3)})`;
      await expect.poll(() => page.locator('output').textContent(), { timeout: 60_000 }).toBe(shown);
    }
  });
});

describe.skipIf(!hasNetwork('resnet18'))('pictures', () => {
  const names = ['a.png', 'b.jpg'];
  let answers: { label: string; probability: number; handOver: boolean }[];
  let expected: unknown[];

  beforeAll(async () => {
    const picture = (i: number) =>
      plainImage({ r: i % 2 ? 140 + 2 * i : 0, g: (37 * i) % 90, b: i % 2 ? 0 : 140 + 2 * i }, 40, 40);
    for (let i = 0; i < 40; i++)
      write(`photos/${i % 2 ? 'red' : 'blue'}/${i}.png`, await picture(i).png().toBuffer());
    write('public/new/a.png', await picture(41).png().toBuffer());
    write('public/new/b.jpg', await picture(42).jpeg().toBuffer());
    const flags = ['--model', 'resnet18', '--size', '32', '--head', 'softmax', '--no-cache', '--no-report'];
    await run(fitCommand(), at('photos'), '--out', at('public/photos.safetensors'), ...flags);
    answers = await predicted('public/photos.safetensors', 'public/new');
    expect(answers).toMatchObject([{ label: 'red' }, { label: 'blue' }]);
    expected = answers.map(like);
  });

  it('in a program', async () => {
    const files = `[${names.map((name) => `await readFile('../public/new/${name}')`)}]`;
    expect(await inProgram('public/photos.safetensors', files)).toMatchObject(expected);
  });

  it('in the program of docs/installing.md', async () => {
    write('start/answer.mjs', examples(readPage('docs/installing.md').markdown)[0].code);
    cpSync(at('public/photos.safetensors'), at('start/photos.safetensors'));
    cpSync(at('public/new/b.jpg'), at('start/new.jpg'));
    const { label, probability, handOver } = answers[1];
    const shown = handOver ? 'Ask a person.' : `${label} (${probability.toFixed(3)})`;
    expect(await node(['answer.mjs'], at('start'))).toBe(`${shown}\n`);
  });

  it.skipIf(!hasChromium())('in a page', async () => {
    const blobs = `[${names.map((name) => `await (await fetch('new/${name}')).blob()`)}]`;
    expect(await inPage('photos.safetensors', blobs)).toMatchObject(expected);
  });
});

describe('a table', () => {
  const records = [
    { age: 24, port: 'Cobh' },
    { age: null, port: 'Brest' },
    { age: 9000, port: 'Mars' },
  ];
  let expected: unknown[];

  beforeAll(async () => {
    const rows = Array.from({ length: 90 }, (_, i) => [
      i % 9 ? 20 + ((17 * i) % 53) : '',
      ['Cobh', 'Brest', 'Hull'][i % 3],
      i % 3 && i % 7 ? 'stays' : 'leaves',
    ]);
    write('people.csv', csv([['age', 'port', 'label'], ...rows]));
    write('others.csv', csv([['port', 'age'], ...records.map(({ age, port }) => [port, age])]));
    await run(
      fitCommand(),
      at('people.csv'),
      '--out',
      at('public/people.safetensors'),
      '--head',
      'softmax',
      '--no-report',
    );
    expected = (await predicted('public/people.safetensors', 'others.csv')).map(like);
  });

  it('in a program', async () => {
    expect(await inProgram('public/people.safetensors', JSON.stringify(records))).toMatchObject(expected);
  });

  it.skipIf(!hasChromium())('in a page', async () => {
    expect(await inPage('people.safetensors', JSON.stringify(records))).toMatchObject(expected);
  });
});
