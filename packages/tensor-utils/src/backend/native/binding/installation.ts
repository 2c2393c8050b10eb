// Where a built TensorFlow binding is kept, and how it is found again.
import { cacheFolder } from '../../../core/cache-folder.ts';
import { findInstalled, nodeModule } from '../../shared/node-modules.ts';

/** The release of tfjs-node whose binding and kernels are used. */
export const BINDING_VERSION = '4.22.0';
/** The release of the TensorFlow wheel that the binding is built against. */
export const WHEEL_VERSION = '2.21.0';
/** Raised whenever the same inputs would be built into something else. */
const RECIPES = { wheel: 2, download: 1 };

/** How TensorFlow's libraries were obtained: from pip's wheel, or by tfjs-node's own download. */
export type NativeSource = 'wheel' | 'download';
export const SOURCES: readonly NativeSource[] = ['wheel', 'download'];

/** The name of a finished cache entry's subfolder that is laid out as the tfjs-node package is. */
export const PACKAGE_FOLDER = 'tfjs-node';

/** A cache entry. Its name holds all that can make it stale; Node's version cannot, as the binding uses Node-API. */
export function cacheEntry(source: NativeSource, cuda: boolean): string {
  const library = source === 'wheel' ? `wheel${WHEEL_VERSION}` : 'download';
  const system = `${process.platform}-${process.arch}-${cuda ? 'cuda' : 'cpu'}`;
  const name = `${system}-tfjs${BINDING_VERSION}-${library}-r${RECIPES[source]}`;
  const root = cacheFolder(process.env, nodeModule('os').homedir);
  return nodeModule('path').resolve(root, 'native', name);
}

/** The compiled binding of a tfjs-node package folder. */
export function bindingFile(packageFolder: string): string {
  return nodeModule('path').join(packageFolder, 'lib', 'napi-v8', 'tfjs_binding.node');
}

/** The folder of the user's own copy of tfjs-node or tfjs-node-gpu, built or not. */
export function installedPackage(gpu: boolean): string | undefined {
  const manifest = findInstalled(`@tensorflow/tfjs-node${gpu ? '-gpu' : ''}/package.json`);
  return manifest && nodeModule('path').dirname(manifest);
}

/** The package folders that hold a compiled binding, best first. A CUDA build runs on the CPU too. */
export function builtPackages(cuda: boolean): string[] {
  const builds = cuda ? [true] : [false, true];
  const cached = SOURCES.flatMap((source) =>
    builds.map((gpu) => nodeModule('path').join(cacheEntry(source, gpu), PACKAGE_FOLDER)),
  );
  return [...cached, ...builds.flatMap((gpu) => installedPackage(gpu) ?? [])].filter((folder) =>
    nodeModule('fs').existsSync(bindingFile(folder)),
  );
}
