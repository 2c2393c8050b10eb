// The machine's NVIDIA GPUs, and the libraries that TensorFlow needs to use one.
import { nodeModule } from '../../shared/node-modules.ts';

/** What TensorFlow and cuDNN open by name as they need it, under the wheel's `nvidia` folder. */
export const CUDA_LIBRARIES = [
  'cuda_runtime/lib/libcudart.so.12',
  'cublas/lib/libcublas.so.12',
  'cublas/lib/libcublasLt.so.12',
  'cudnn/lib/libcudnn.so.9',
  'cufft/lib/libcufft.so.11',
  'curand/lib/libcurand.so.10',
  'cusolver/lib/libcusolver.so.11',
  'cusparse/lib/libcusparse.so.12',
  'cuda_cupti/lib/libcupti.so.12',
  'cuda_nvrtc/lib/libnvrtc.so.12',
  'nvjitlink/lib/libnvJitLink.so.12',
  'nccl/lib/libnccl.so.2',
];

/**
 * An NVIDIA GPU that this process may use.
 *
 * @internal
 */
export interface NvidiaGpu {
  /** As a value of CUDA_VISIBLE_DEVICES. */
  id: string;
  /** Its memory, if nvidia-smi tells. */
  bytes?: number;
}

/** The devices that CUDA_VISIBLE_DEVICES leaves, if it is set. CUDA sees only those before a negative one. */
function visibleIds(): string[] | undefined {
  const ids = process.env.CUDA_VISIBLE_DEVICES?.split(',').map((id) => id.trim());
  const end = ids?.findIndex((id) => id === '' || id.startsWith('-')) ?? -1;
  return end < 0 ? ids : ids?.slice(0, end);
}

/** By UUID, because nvidia-smi and CUDA number them in different orders. */
function listedGpus(): NvidiaGpu[] {
  const query = ['--query-gpu=uuid,memory.total', '--format=csv,noheader,nounits'];
  const options = { encoding: 'utf8', timeout: 30_000 } as const;
  const { status, stdout } = nodeModule('child_process').spawnSync('nvidia-smi', query, options);
  return (status === 0 ? (stdout.match(/.*\S/g) ?? []) : []).map((line) => {
    const [id, mebibytes] = line.split(',');
    return { id, bytes: Number(mebibytes) * 2 ** 20 || undefined };
  });
}

/**
 * The NVIDIA GPUs that this process may use. One that is given by its number counts as the smallest there is.
 *
 * @internal
 */
export function nvidiaGpus(): NvidiaGpu[] {
  const listed = listedGpus();
  const [smallest] = listed.flatMap(({ bytes }) => bytes ?? []).sort((a, b) => a - b);
  return visibleIds()?.map((id) => listed.find((gpu) => gpu.id === id) ?? { id, bytes: smallest }) ?? listed;
}

/** The one device to show TensorFlow. Of several, the binding would upload to the last and compute on the first. */
export function pinnedGpu(): string {
  return (visibleIds() ?? ['0'])[0] ?? '-1';
}

/** Linux lists a card here even where it has no driver. */
function hasNvidiaCard(): boolean {
  const { readdirSync, readFileSync } = nodeModule('fs');
  const bus = '/sys/bus/pci/devices';
  const has = (device: string, file: string, start: string): boolean =>
    readFileSync(`${bus}/${device}/${file}`, 'utf8').startsWith(start);
  try {
    return readdirSync(bus).some((device) => has(device, 'vendor', '0x10de') && has(device, 'class', '0x03'));
  } catch {
    return false;
  }
}

/** Whether the machine has an NVIDIA GPU that the user has not hidden. */
export function hasNvidiaGpu(): boolean {
  if (!globalThis.process?.getBuiltinModule) return false;
  return visibleIds()?.length !== 0 && (hasNvidiaCard() || listedGpus().length > 0);
}
