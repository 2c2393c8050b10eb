// WebGPU in Node, through Dawn in the `webgpu` package.
import { findInstalled, nodeModule } from '../shared/node-modules.ts';

interface Dawn {
  create(flags: string[]): unknown;
  globals: object;
}

/** Whether a GPU could be there. Spares loading Dawn, and its warnings, on a Linux server that has none. */
export function mayHaveGpu(): boolean {
  return (
    process.platform !== 'linux' ||
    ['/dev/dri', '/dev/dxg', '/dev/nvidiactl'].some(nodeModule('fs').existsSync)
  );
}

async function loadDawn(): Promise<Dawn> {
  const file = findInstalled('webgpu');
  if (!file) throw new Error('the package webgpu is not installed');
  // Our CJS build turns `import` into `require`, which takes no URL.
  if (process.features.require_module) return nodeModule('module').createRequire(file)(file);
  return import(/* webpackIgnore: true */ /* @vite-ignore */ nodeModule('url').pathToFileURL(file).href);
}

/** Gives Node the `navigator.gpu` and the globals of a browser. */
export async function installDawn(): Promise<void> {
  const dawn = await loadDawn();
  Object.assign(globalThis, dawn.globals);
  globalThis.navigator ??= {} as Navigator;
  Object.assign(navigator, { gpu: dawn.create([]) });
}
