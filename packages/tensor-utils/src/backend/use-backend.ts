import * as tf from '@tensorflow/tfjs-core';
import { UqError } from '../core/checks/errors.ts';
import { checkChoice } from '../core/checks/options.ts';
import { registerGradients } from './gradients.ts';
import { hasNvidiaGpu } from './native/binding/nvidia.ts';
import { ENGINE as NATIVE_ENGINE } from './native/binding/operation.ts';
import { startNative, usesGpu } from './native/start.ts';
import { startWasm } from './wasm/start.ts';
import { startWebGpu } from './webgpu/start.ts';

/** Every backend, in the order that `auto` tries them. */
export const backendNames = Object.freeze(['cuda', 'native', 'webgpu', 'wasm', 'cpu'] as const);

/** An engine that runs tensors. */
export type BackendName = (typeof backendNames)[number];

/** A backend that `auto` passed over. */
export interface SkippedBackend {
  /** As {@link useBackend} takes it. */
  name: BackendName;
  /** Why it did not start, and what would make it start. */
  reason: string;
}

/** The engine in use. */
export interface BackendInfo {
  /** `'other'` is a TensorFlow.js backend that the user chose and we do not offer, such as WebGL. */
  name: BackendName | 'other';
  /** What it runs on, in words, such as `CPU, TensorFlow 2.21.0`. */
  device: string;
  /** The faster backends that `auto` could not use. Empty if this one was asked for by name. */
  skipped: SkippedBackend[];
}

interface Starter {
  /** Makes this TensorFlow.js's backend and describes its device, or throws the reason why not. */
  start(askedByName: boolean): Promise<string>;
  remedy: string;
}

const STARTERS: Record<BackendName, Starter> = {
  cuda: {
    start: () => startNative(true),
    remedy:
      'In Node, with an NVIDIA GPU, run `uq setup native --cuda` or call setupNative({ cuda: true }) once',
  },
  webgpu: {
    start: (askedByName) => startWebGpu({ allowSoftware: askedByName }),
    remedy:
      'It needs a GPU, the package @tensorflow/tfjs-backend-webgpu and, in Node, the package webgpu (on Linux, with Vulkan)',
  },
  native: {
    start: () => startNative(false),
    remedy: 'In Node, run `uq setup native` or call setupNative() once',
  },
  wasm: {
    start: () => startWasm().then(() => 'CPU, WebAssembly'),
    remedy: 'It needs the package @tensorflow/tfjs-backend-wasm and, in a browser, its .wasm files served',
  },
  cpu: { start: startCpu, remedy: 'It needs the package @tensorflow/tfjs-backend-cpu' },
};

async function startCpu(): Promise<string> {
  await import('@tensorflow/tfjs-backend-cpu');
  await tf.setBackend('cpu');
  return 'CPU, plain JavaScript';
}

/** The last backend that was started here, with TensorFlow.js's name for it. */
let started: { info: BackendInfo; engine: string } | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** TensorFlow.js has one backend, so changes to it take turns. */
function inTurn(change: () => Promise<BackendInfo>): Promise<BackendInfo> {
  const result = queue.then(change);
  queue = result.catch(() => {});
  return result;
}

async function start(
  name: BackendName,
  askedByName: boolean,
  skipped: SkippedBackend[] = [],
): Promise<BackendInfo> {
  await registerGradients();
  const previous = tf.getBackend();
  try {
    const info = { name, device: await STARTERS[name].start(askedByName), skipped };
    started = { info, engine: tf.getBackend() };
    return info;
  } catch (cause) {
    if (previous) await tf.setBackend(previous);
    const reason = cause instanceof Error ? cause.message : String(cause);
    const message = `The ${name} backend cannot start: ${reason}. ${STARTERS[name].remedy}.`;
    throw new UqError('BACKEND_UNAVAILABLE', message, { cause });
  }
}

async function startFastest(): Promise<BackendInfo> {
  // A failure here is every backend's, and is reported once.
  await registerGradients();
  const skipped: SkippedBackend[] = [];
  for (const name of backendNames) {
    try {
      const info = await start(name, false, skipped);
      if (name !== 'cuda' && hasNvidiaGpu()) {
        process.emitWarning(
          `This machine has an NVIDIA GPU, but ${name} was started in place of cuda. ${skipped[0].reason} To go without it quietly, name a backend.`,
          { code: 'UQ_CUDA_PASSED_OVER' },
        );
      }
      return info;
    } catch (error) {
      skipped.push({ name, reason: (error as Error).message });
    }
  }
  throw new UqError(
    'BACKEND_UNAVAILABLE',
    ['No backend can start.', ...skipped.map(({ reason }) => reason)].join('\n'),
  );
}

/**
 * Starts an engine and makes it the one that every later tensor runs on. It never installs or builds anything.
 *
 * @param name - `auto` takes the first of {@link backendNames} that works, and never a software GPU.
 * @throws `BACKEND_UNAVAILABLE` with the reason and the remedy. The backend in use then stays as it was.
 */
export async function useBackend(name: BackendName | 'auto' = 'auto'): Promise<BackendInfo> {
  checkChoice('backend', name, ['auto', ...backendNames]);
  return inTurn(() => (name === 'auto' ? startFastest() : start(name, true)));
}

/**
 * Keeps the backend in use, whether {@link useBackend} or TensorFlow.js's own `setBackend` chose it, and adds
 * our kernels to it. If there is none yet, starts `auto`.
 */
export function ensureBackend(): Promise<BackendInfo> {
  return inTurn(async () => {
    const engine = tf.getBackend();
    if (!engine) return startFastest();
    if (engine === started?.engine) return started.info;
    if (engine === NATIVE_ENGINE) return start(usesGpu() ? 'cuda' : 'native', true);
    const name = backendNames.find((known) => known === engine);
    if (name) return start(name, true);
    await registerGradients();
    return { name: 'other', device: engine, skipped: [] };
  });
}
