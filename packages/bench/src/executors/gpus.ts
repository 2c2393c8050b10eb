import { spawnSync } from 'node:child_process';

/** The NVIDIA GPUs that this process may use, each as a value of CUDA_VISIBLE_DEVICES. */
export function visibleGpus(): string[] {
  const listed = process.env.CUDA_VISIBLE_DEVICES?.split(',') ?? listGpus();
  const names = listed.map((name) => name.trim()).filter(Boolean);
  // CUDA sees only the devices before a negative one.
  const end = names.findIndex((name) => name.startsWith('-'));
  return end < 0 ? names : names.slice(0, end);
}

/** By UUID, because nvidia-smi and CUDA number them in different orders. */
function listGpus(): string[] {
  const query = ['--query-gpu=uuid', '--format=csv,noheader'];
  const { status, stdout } = spawnSync('nvidia-smi', query, { encoding: 'utf8' });
  return status === 0 ? stdout.split('\n') : [];
}
