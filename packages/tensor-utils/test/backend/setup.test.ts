// pip and the compiler are stand-ins here, and the binding that they make is a few lines of C++.
// The real wheel is built by `uq setup native`, and the conformance suite then runs on it.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { explainCuda, setupNative } from '@uq/tensor-utils/backend';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { uqError } from '#test-support/assertions';
import { available } from '#test-support/optional';
import { scratchFolder } from './run-script.ts';

const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const headers = resolve(process.execPath, '../../include/node');
const canCompile =
  process.platform === 'linux' && existsSync(headers) && spawnSync('c++', ['--version']).status === 0;

it.each([
  [{ gpu: true }, /unknown key "gpu"/],
  [{ cuda: 'yes' }, /cuda must be/],
  [{ source: 'download' }, /"wheel"/],
  [{ onProgress: 1 }, /onProgress/],
])('refuses the options %j', (options, message) =>
  expect(setupNative(options)).rejects.toThrow(uqError('INVALID_OPTION', message)),
);

describe.skipIf(!available('A C++ compiler with Node headers', canCompile))('setupNative', () => {
  let tools: string;
  let cache: string;
  const entries = () => readdirSync(join(cache, 'native'));
  const calls = () => readFileSync(join(cache, 'calls'), 'utf8');

  beforeAll(() => {
    tools = mkdtempSync(join(tmpdir(), 'uq-tools-'));
    const binding = join(tools, 'binding.node');
    execFileSync('c++', ['-c', '-fPIC', `-I${headers}`, fixture('binding.cc'), '-o', `${binding}.o`]);
    execFileSync('c++', ['-shared', `${binding}.o`, '-o', binding]);
    for (const name of ['python3', 'c++']) {
      const program = `#!${process.execPath}\nrequire(${JSON.stringify(fixture('tools.cjs'))})(${JSON.stringify(name)}, __dirname);`;
      writeFileSync(join(tools, name), program, { mode: 0o755 });
    }
  });
  afterAll(() => rmSync(tools, { recursive: true }));
  beforeEach(() => {
    cache = scratchFolder();
    vi.stubEnv('UQ_CACHE_DIR', cache).stubEnv('PYTHON', '').stubEnv('CXX', '');
    // The wheel is taken whatever the user has told pip about where to install.
    vi.stubEnv('PIP_USER', '1').stubEnv('PIP_REQUIRE_VIRTUALENV', '1');
    vi.stubEnv('PATH', tools + delimiter + process.env.PATH);
  });
  afterEach(() => vi.unstubAllEnvs());

  it('builds from the wheel once, even for two callers at a time, and then uses the cache', async () => {
    const [first] = await Promise.all([setupNative(), setupNative()]);
    expect(first).toMatchObject({ cached: false, tensorflowVersion: '0.0.1', gpu: false });
    expect(dirname(first.folder)).toBe(join(cache, 'native'));
    expect(entries()).toHaveLength(1);
    const before = calls();
    expect(await setupNative()).toEqual({ ...first, cached: true });
    expect(calls()).toBe(before);
  });

  it.skipIf(process.arch !== 'x64')('keeps a CUDA build apart, and does not claim a GPU for it', async () => {
    await setupNative();
    expect(await setupNative({ cuda: true })).toMatchObject({ cached: false, gpu: false });
    expect(calls()).toContain('tensorflow[and-cuda]==');
    expect(entries()).toHaveLength(2);
  });

  it.skipIf(process.arch !== 'x64' || existsSync('/dev/nvidiactl'))(
    'makes every CUDA library resolve by name, and names one that is gone',
    async () => {
      expect(await explainCuda()).toBeUndefined();
      const { folder } = await setupNative({ cuda: true, source: 'wheel' });
      expect(await explainCuda()).toMatch(/^All 12 CUDA libraries resolve. Only NVIDIA's driver/);
      rmSync(join(folder, 'wheel/nvidia/cusolver'), { recursive: true });
      expect(await explainCuda()).toMatch(/libcusolver.so.11: cannot open.*--force/);
    },
  );

  it('reports a failure, and keeps what worked before', async () => {
    const { folder } = await setupNative();
    vi.stubEnv('FAILING', 'python3');
    await expect(setupNative({ force: true })).rejects.toThrow(
      uqError('BACKEND_UNAVAILABLE', /python3 failed.*python3 is broken/s),
    );
    expect(entries()).toHaveLength(1);
    expect(await setupNative()).toMatchObject({ folder, cached: true });
  });

  it('replaces an entry that no longer loads', async () => {
    const { folder } = await setupNative();
    rmSync(join(folder, 'tfjs-node'), { recursive: true });
    mkdirSync(join(folder, 'tfjs-node'));
    expect(await setupNative()).toMatchObject({ folder, cached: false });
    expect(await setupNative()).toMatchObject({ folder, cached: true });
  });
});
