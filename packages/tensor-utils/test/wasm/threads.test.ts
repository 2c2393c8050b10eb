import { useBackend } from '@uq/tensor-utils/backend';
import { afterEach, expect, it } from 'vitest';
import { uqError } from '#test-support/assertions';
import { type WasmFunctions, wasmBase64 } from '../../src/core/wasm/float32.generated.ts';
import { loadKernels } from '../../src/core/wasm/kernels.ts';
import { setThreads } from '../../src/core/wasm/thread-count.ts';
import { runScript } from '../backend/run-script.ts';
import { largeStep } from './large-step.ts';

afterEach(() => setThreads());

/** Sums 64 blocks of ones. A thread leaves partial sums in its own scratch space, which shows that it took part. */
function summing() {
  const kernels = loadKernels<WasmFunctions>(wasmBase64);
  kernels.memory.grow(32);
  const values = new Float32Array(kernels.memory.buffer).fill(1, 2 ** 16);
  const calls = Array.from({ length: 64 }, (_, i) => [0, 16 * i, 2 ** 18, 1, 2 ** 16, 4, 1024]);
  const tookPart = (thread: number) =>
    values[256 + thread * kernels.functions.reduceScratchSize(2 ** 16, 4)] > 0;
  return { kernels, calls, tookPart, sums: () => new Set(values.subarray(0, 256)) };
}

it('shares calls with a worker in each memory, and keeps to the limit', async () => {
  for (const threads of [3, 2]) {
    setThreads(threads);
    const { kernels, calls, tookPart, sums } = summing();
    const share = () => {
      kernels.run('reduce', calls);
      return tookPart(threads - 1);
    };
    await expect.poll(share, { timeout: 60_000 }).toBe(true);
    expect(sums()).toEqual(new Set([2 ** 16]));
    expect(tookPart(threads)).toBe(false);
  }
});

it('throws when a call fails in any thread, and goes on working', () => {
  setThreads(2);
  const { kernels, calls, sums } = summing();
  for (const i of [0, 1, 2, 31, 62, 63]) {
    const outside = calls.with(i, calls[i].with(2, 2 ** 30));
    expect(() => kernels.run('reduce', outside)).toThrow(/failed in a thread|out of bounds/);
  }
  kernels.run('reduce', calls);
  expect(sums()).toEqual(new Set([2 ** 16]));
});

it('gives the same bits at any number of threads', async () => {
  await useBackend('wasm', { threads: 1 });
  const alone = largeStep();
  for (const threads of [2, 7]) {
    await useBackend('wasm', { threads });
    expect(largeStep()).toEqual(alone);
  }
});

it('reads UQ_THREADS, lets the process end, and leaves WebAssembly as it was', async () => {
  const script = `
    const { threadCount } = await import('./packages/tensor-utils/src/core/wasm/thread-count.ts');
    const before = WebAssembly.instantiate;
    await uq.useBackend('wasm');
    const sum = tf.max(tf.matMul(tf.ones([300, 300]), tf.ones([300, 300]))).arraySync();
    return [threadCount(), sum, before === WebAssembly.instantiate];`;
  expect(await runScript(script, { UQ_THREADS: '3' })).toEqual([3, 300, true]);
});

it('refuses a number of threads that is not a whole number from 1', async () => {
  for (const threads of [0, 1.5, '2'])
    await expect(useBackend('wasm', { threads })).rejects.toThrow(
      uqError('INVALID_OPTION', /threads must be/),
    );
});
