import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { hasBackend } from '#test-support/backends';
import { folderWith } from '#test-support/scratch';

const cli = fileURLToPath(new URL('backend-commands.ts', import.meta.url));
const uq = (args: string[], env = {}) =>
  spawnSync(process.execPath, ['--import', 'tsx', cli, ...args], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });

describe('uq doctor', () => {
  it('measures what works, and gives the remedy for what does not', () => {
    const { status, stdout } = uq(['doctor', '--json'], {
      UQ_CACHE_DIR: folderWith(),
      VK_ICD_FILENAMES: 'none',
    });
    const { auto, backends } = JSON.parse(stdout);
    const [cuda, webgpu, wasm, native, cpu] = backends;
    expect(status).toBe(0);
    expect(cuda).toMatchObject({
      name: 'cuda',
      works: false,
      reason: expect.stringContaining('uq setup native --cuda'),
    });
    expect(native).toMatchObject({
      name: 'native',
      works: false,
      reason: expect.stringContaining('uq setup native'),
    });
    expect(auto).toBe(webgpu.works ? 'webgpu' : 'wasm');
    for (const { imagesPerSecond } of [wasm, cpu]) expect(imagesPerSecond).toBeGreaterThan(0);
  });
});

describe('uq setup native', async () => {
  it('says which tool is missing, fails, and leaves nothing behind', () => {
    const cache = folderWith();
    const { status, stderr } = uq(['setup', 'native', '--source', 'wheel'], {
      UQ_CACHE_DIR: cache,
      CXX: 'no-such-compiler',
    });
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /TensorFlow could not be set up.*(no-such-compiler is not installed|no usable wheel)/s,
    );
    expect(readdirSync(join(cache, 'native'))).toEqual([]);
  });

  it.skipIf(!(await hasBackend('native')))('builds nothing a second time', () => {
    const { status, stdout } = uq(['setup', 'native'], { CXX: 'no-such-compiler', PATH: '' });
    expect(stdout).toMatch(/is already set up in .*\nThe native backend is ready/);
    expect(status).toBe(0);
  });
});
