import { existsSync } from 'node:fs';
import { useBackend } from '@uq/tensor-utils/backend';
import { available } from './optional.ts';

/** Chromium's software GPU, where Debian installs it. */
const SWIFTSHADER = '/usr/lib/chromium/vk_swiftshader_icd.json';

/** Whether a backend starts, for `describe.skipIf`. It leaves that backend in use. */
export async function hasBackend(name): Promise<boolean> {
  if (name === 'webgpu' && existsSync(SWIFTSHADER)) process.env.VK_ICD_FILENAMES ??= SWIFTSHADER;
  const failure = await useBackend(name).then(
    () => undefined,
    (error) => error,
  );
  // These two need no setup, so they have no excuse.
  if (failure && (name === 'cpu' || name === 'wasm')) throw failure;
  return available(`The ${name} backend${failure ? ` (${failure.message})` : ''}`, !failure);
}
