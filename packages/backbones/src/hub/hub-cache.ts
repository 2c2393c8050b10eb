import { UqError } from '@uq/tensor-utils';

/** The bytes of a file on disk. */
export function readWeights(path: string): Uint8Array {
  return process.getBuiltinModule('fs').readFileSync(path);
}

/** The path of a network's weights in the hub's cache. */
export async function cachedWeights({ repo, revision }: { repo: string; revision: string }): Promise<string> {
  const { join } = process.getBuiltinModule('path');
  const home = process.env.HF_HOME ?? join(process.getBuiltinModule('os').homedir(), '.cache/huggingface');
  const cache = process.env.HF_HUB_CACHE ?? join(home, 'hub');
  const path = join(cache, `models--${repo.replace('/', '--')}`, 'snapshots', revision, 'model.safetensors');
  if (process.getBuiltinModule('fs').existsSync(path)) return path;
  throw new UqError('DATA_MISSING', `${path} does not exist. Run: hf download ${repo} model.safetensors`);
}
