import { cacheEntry, isBuilt } from '../binding/installation.ts';
import { CUDA_LIBRARIES } from '../binding/nvidia.ts';
import { probe } from './probe.ts';

const DRIVER = 'libcuda.so.1';
const REBUILD = 'Run `uq setup native --cuda --force`.';

/**
 * What the CUDA build lacks to see a GPU, with the remedy. `undefined` if it sees one, or if there is no such build.
 *
 * @internal
 */
export async function explainCuda(): Promise<string | undefined> {
  const entry = cacheEntry(true);
  if (!isBuilt(entry)) return undefined;
  const libraries = CUDA_LIBRARIES.map((path) => path.replace(/.*\//, ''));
  const found = await probe(entry, [...libraries, DRIVER]).catch((error: Error) => error);
  if (found instanceof Error)
    return `The binding in ${entry} does not load (${found.message.split('\n').at(-1)}). ${REBUILD}`;
  if (found.gpu) return undefined;
  const absent = found.missing.filter((name) => name !== DRIVER);
  if (absent.length > 0) return `TensorFlow cannot open ${absent.join(', ')}. ${REBUILD}`;
  return found.missing.includes(DRIVER)
    ? `All ${libraries.length} CUDA libraries resolve. Only NVIDIA's driver (${DRIVER}) is missing: install one for CUDA 12.`
    : "NVIDIA's driver is there, but TensorFlow sees no GPU. Check nvidia-smi and CUDA_VISIBLE_DEVICES. Set TF_CPP_MIN_LOG_LEVEL=0 to see what TensorFlow looks for.";
}
