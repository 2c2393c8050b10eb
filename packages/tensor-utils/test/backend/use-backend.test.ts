import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { useBackend } from '@uq/tensor-utils/backend';
import { describe, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { hasBackend } from '#test-support/backends';
import { bindingFile, cacheEntry } from '../../src/backend/native/binding/installation.ts';
import { runScript, scratchFolder } from './run-script.ts';

const [hasNative, hasWebGpu] = [await hasBackend('native'), await hasBackend('webgpu')];
const hasGpu = existsSync('/dev/dri') || existsSync('/dev/nvidiactl') || process.platform !== 'linux';
const unavailable = (message: RegExp) => ({
  code: 'BACKEND_UNAVAILABLE',
  message: expect.stringMatching(message),
});

it('refuses a name that it does not know', async () => {
  await expect(useBackend('webgl')).rejects.toThrow(uqError('INVALID_OPTION', /"native".*but is "webgl"/));
});

it('keeps the backend that the user chose with tf.setBackend', async () => {
  const result = await runScript(`
    await import('./packages/tensor-utils/node_modules/@tensorflow/tfjs-backend-cpu/dist/tf-backend-cpu.node.js');
    await tf.setBackend('cpu');
    const { name } = await uq.ensureBackend();
    const slope = tf.grad(tf.square)(tf.scalar(3)).arraySync();
    tf.registerBackend('theirs', tf.findBackendFactory('cpu'));
    await tf.setBackend('theirs');
    return [name, slope, await uq.ensureBackend()];`);
  expect(result).toEqual(['cpu', 6, { name: 'other', device: 'theirs', skipped: [] }]);
});

it("refuses a program's own tfjs-node, and says what to do", async () => {
  const result = await runScript(`
    await uq.useBackend('cpu');
    tf.registerBackend('tensorflow', tf.findBackendFactory('cpu'));
    return failure(uq.useBackend('native'));`);
  expect(result).toEqual(unavailable(/its own tfjs-node.*Remove that import/));
});

describe.skipIf(hasGpu)('with no GPU and nothing set up', () => {
  it('takes wasm, says what it passed over, builds nothing, and never falls back when asked by name', async () => {
    const UQ_CACHE_DIR = scratchFolder();
    const { auto, native, cuda, engine } = await runScript(
      `const [auto] = await Promise.all([uq.ensureBackend(), uq.ensureBackend()]);
      const [native, cuda] = [await failure(uq.useBackend('native')), await failure(uq.useBackend('cuda'))];
      return { auto, native, cuda, engine: tf.getBackend() };`,
      { UQ_CACHE_DIR },
    );
    expect(auto.name).toBe('wasm');
    expect(auto.skipped.map(({ name }) => name)).toEqual(['cuda', 'webgpu']);
    expect(native).toEqual(unavailable(/has not been set up.*uq setup native/));
    expect(cuda).toEqual(unavailable(/no NVIDIA driver.*uq setup native --cuda/));
    expect(engine).toBe('wasm');
    expect(readdirSync(UQ_CACHE_DIR)).toEqual([]);
  });

  it('names a damaged binding', async () => {
    const UQ_CACHE_DIR = scratchFolder();
    const entry = cacheEntry(false).split(/[\\/]/).slice(-2);
    const file = bindingFile(join(UQ_CACHE_DIR, ...entry));
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, 'not a library');
    const result = await runScript("return failure(uq.useBackend('native'));", { UQ_CACHE_DIR });
    expect(result).toEqual(unavailable(/does not load.*uq setup native/s));
  });
});

it.skipIf(!hasNative || hasGpu)(
  'takes wasm before native, which starts also without the functions that Node 23 removed',
  async () => {
    const result = await runScript(`
    const util = process.getBuiltinModule('util');
    delete util.isNullOrUndefined;
    delete util.isArray;
    const auto = await uq.useBackend();
    const { name } = await uq.useBackend('native');
    return [auto.name, name, tf.topk(tf.add([1, 5, 2], 1)).values.arraySync(), await failure(uq.useBackend('cuda'))];`);
    expect(result).toEqual(['wasm', 'native', [6], unavailable(/sees no GPU/)]);
  },
);

it.skipIf(!hasWebGpu)('lets the process end after work on webgpu', async () => {
  const result = await runScript(`
    await uq.useBackend('webgpu');
    const x = tf.ones([64, 64]);
    const product = tf.sum(tf.matMul(x, x));
    return [tf.getBackend(), await product.array()];`);
  expect(result).toEqual(['webgpu', 64 ** 3]);
});
