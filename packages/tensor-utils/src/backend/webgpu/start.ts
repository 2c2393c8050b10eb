import * as tf from '@tensorflow/tfjs-core';
import { findInstalled, isNode, nodeModule } from '../node-modules.ts';

interface Adapter {
  info?: {
    vendor?: string;
    architecture?: string;
    device?: string;
    description?: string;
    isFallbackAdapter?: boolean;
  };
  isFallbackAdapter?: boolean;
}

interface Gpu {
  requestAdapter(options: { powerPreference: string }): Promise<Adapter | null>;
}

const scope = globalThis as unknown as { navigator?: { gpu?: Gpu } };

/** Gives Node the `navigator.gpu` and the globals of a browser, from Dawn. */
async function installDawn(): Promise<void> {
  const file = findInstalled('webgpu');
  if (!file) throw new Error('the package webgpu is not installed');
  const { href } = nodeModule('url').pathToFileURL(file);
  const dawn: { create(flags: string[]): Gpu; globals: object } = await import(
    /* webpackIgnore: true */ /* @vite-ignore */ href
  );
  Object.assign(globalThis, dawn.globals);
  scope.navigator ??= {};
  scope.navigator.gpu = dawn.create([]);
}

/** Spares loading Dawn, and its warnings, on a Linux server that has no GPU. */
function hasNoGpuDevice(): boolean {
  return (
    process.platform === 'linux' &&
    !['/dev/dri', '/dev/dxg', '/dev/nvidiactl'].some(nodeModule('fs').existsSync)
  );
}

export async function startWebGpu({ allowSoftware }: { allowSoftware: boolean }): Promise<string> {
  if (isNode() && !allowSoftware && hasNoGpuDevice()) throw new Error('this machine has no GPU');
  if (!scope.navigator?.gpu && isNode()) await installDawn();
  if (!scope.navigator?.gpu) throw new Error('this browser offers no WebGPU on this page');
  const adapter = await scope.navigator.gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new Error('no GPU adapter was found');
  const { vendor, architecture, device, description, isFallbackAdapter } = adapter.info ?? {};
  const name = [vendor, architecture, device, description].filter(Boolean).join(' ');
  const software =
    isFallbackAdapter ||
    adapter.isFallbackAdapter ||
    /swiftshader|llvmpipe|lavapipe|basic render|\bwarp\b/i.test(name);
  if (software && !allowSoftware) throw new Error(`its only adapter is software (${name})`);
  try {
    await import('@tensorflow/tfjs-backend-webgpu');
  } catch (cause) {
    throw new Error('the package @tensorflow/tfjs-backend-webgpu did not load', { cause });
  }
  if (!(await tf.setBackend('webgpu'))) throw new Error(`the adapter (${name}) gave no device`);
  return `${software ? 'software GPU' : 'GPU'}, ${name}`;
}
