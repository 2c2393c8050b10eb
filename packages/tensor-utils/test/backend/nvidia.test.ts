// nvidia-smi is a stand-in here.
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { nvidiaGpus, useBackend } from '@uq/tensor-utils/backend';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { pinnedGpu } from '../../src/backend/native/binding/nvidia.ts';
import { scratchFolder } from './run-script.ts';

const [A, B] = [
  { id: 'GPU-a', bytes: 2 ** 35 },
  { id: 'GPU-b', bytes: 2 ** 34 },
];

describe.skipIf(process.platform === 'win32')('with two NVIDIA GPUs', () => {
  beforeEach(() => {
    const bin = scratchFolder();
    writeFileSync(join(bin, 'nvidia-smi'), '#!/bin/sh\necho GPU-a, 32768\necho GPU-b, 16384\n', {
      mode: 0o755,
    });
    vi.stubEnv('PATH', bin + delimiter + process.env.PATH).stubEnv('UQ_CACHE_DIR', bin);
  });
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
  });

  it.each([
    [undefined, [A, B], '0'],
    ['GPU-b,GPU-a', [B, A], 'GPU-b'],
    ['1,-1,0', [{ ...B, id: '1' }], '1'],
    ['-1', [], '-1'],
    ['', [], '-1'],
  ])('lists those of CUDA_VISIBLE_DEVICES=%s, and pins the first', (visible, gpus, pinned) => {
    vi.stubEnv('CUDA_VISIBLE_DEVICES', visible);
    expect([nvidiaGpus(), pinnedGpu()]).toEqual([gpus, pinned]);
  });

  it.skipIf(existsSync('/dev/nvidiactl'))(
    'warns when auto passes cuda over, unless they are hidden',
    async () => {
      const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
      vi.stubEnv('VK_ICD_FILENAMES', 'none').stubEnv('CUDA_VISIBLE_DEVICES', '-1');
      await useBackend('auto');
      vi.stubEnv('CUDA_VISIBLE_DEVICES', undefined);
      await useBackend('wasm');
      expect(warn).not.toHaveBeenCalled();
      await useBackend('auto');
      expect(warn.mock.calls[0][0]).toMatch(
        /has an NVIDIA GPU, but wasm was started.*uq setup native --cuda/,
      );
    },
  );
});
