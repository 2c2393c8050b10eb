import { nodeModule } from '../../shared/node-modules.ts';
import { builtPackages, cacheEntry } from '../binding/installation.ts';
import { CUDA_LIBRARIES } from '../binding/nvidia.ts';
import { probe } from './probe.ts';

const LOG = 'Set TF_CPP_MIN_LOG_LEVEL=0 to see what TensorFlow looks for.';

/**
 * What the CUDA build lacks to see a GPU, with the remedy. `undefined` if it sees one, or if there is no such build.
 *
 * @internal
 */
export async function explainCuda(): Promise<string | undefined> {
  const [folder] = builtPackages(true);
  if (folder === undefined) return undefined;
  const { basename, dirname } = nodeModule('path');
  // The other builds use the system's CUDA, of another version.
  const own =
    dirname(folder) === cacheEntry('wheel', true) ? CUDA_LIBRARIES.map((path) => basename(path)) : [];
  const driver = process.platform === 'win32' ? 'nvcuda.dll' : 'libcuda.so.1';
  const rebuild = 'Run `uq setup native --cuda --force`.';
  const found = await probe(folder, [...own, driver]).catch((error: Error) => error);
  if (found instanceof Error) {
    const reason = found.message.split('\n').at(-1);
    return `The binding in ${folder} does not load (${reason}). ${rebuild}`;
  }
  if (found.gpu) return undefined;
  const absent = found.missing.filter((name) => name !== driver);
  if (absent.length > 0) return `TensorFlow cannot open ${absent.join(', ')}. ${rebuild}`;
  if (found.missing.length === 0)
    return `NVIDIA's driver is there, but TensorFlow sees no GPU. Check nvidia-smi and CUDA_VISIBLE_DEVICES. ${LOG}`;
  return own.length > 0
    ? `All ${own.length} CUDA libraries resolve. Only NVIDIA's driver (${driver}) is missing: install one for CUDA 12.`
    : `NVIDIA's driver (${driver}) is missing. This build also needs CUDA 11.2 and cuDNN 8. ${LOG}`;
}
