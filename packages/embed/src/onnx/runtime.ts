// ONNX Runtime comes in two builds with one API. The WebAssembly build is a dependency, because it installs with no
// script and also runs in a browser. The native build is faster, and is taken where the user has installed it.
import { errorMessage, UqError } from '@uq/tensor-utils';
import type { InferenceSession, TensorConstructor } from 'onnxruntime-web';

/** An ONNX model that is loaded. Release its session after use. */
export interface OnnxModel {
  session: InferenceSession;
  /** Makes the session's inputs. */
  Tensor: TensorConstructor;
}

/** A model's bytes, and those of the files in which its exporter has put the weights. */
export interface OnnxBytes {
  model: Uint8Array;
  externalData: { path: string; data: Uint8Array }[];
}

type Runtime = typeof import('onnxruntime-web');

/** In a variable, so that a bundler does not follow it. */
const NATIVE = 'onnxruntime-node';

/** A model's file, and the file beside it in which PyTorch's exporter may keep the weights. It needs Node. */
export function onnxFiles(path: string): string[] {
  const { existsSync } = process.getBuiltinModule('fs');
  return [path, ...[`${path}.data`, `${path}_data`].filter(existsSync)];
}

function readModel(path: string): OnnxBytes {
  const { readFileSync } = process.getBuiltinModule('fs');
  const { basename } = process.getBuiltinModule('path');
  const [model, ...externalData] = onnxFiles(path).map((file) => ({
    path: basename(file),
    data: readFileSync(file),
  }));
  return { model: model.data, externalData };
}

async function loadNative(): Promise<Runtime | undefined> {
  if (!globalThis.process?.versions?.node || process.env.UQ_ONNX === 'wasm') return undefined;
  // The library sends usage reports to its maker unless this is set before it loads.
  process.env.ORT_DISABLE_TELEMETRY ??= '1';
  return import(/* @vite-ignore */ /* webpackIgnore: true */ NATIVE).catch(() => undefined);
}

async function loadWasm(): Promise<Runtime> {
  const runtime = await import('onnxruntime-web');
  runtime.env.wasm.numThreads ??= globalThis.process?.getBuiltinModule?.('os').availableParallelism();
  return runtime;
}

/**
 * Loads a model onto the CPU.
 *
 * @param name - What errors call it.
 * @param source - Its path, or its bytes.
 */
export async function openOnnxModel(name: string, source: string | OnnxBytes): Promise<OnnxModel> {
  const native = await loadNative();
  const { InferenceSession, Tensor } = native ?? (await loadWasm());
  // Idle threads that spin would take the cores from image decoding.
  const options = { extra: { session: { intra_op: { allow_spinning: '0' } } }, logSeverityLevel: 4 } as const;
  try {
    if (native && typeof source === 'string')
      return { session: await InferenceSession.create(source, options), Tensor };
    const { model, externalData } = typeof source === 'string' ? readModel(source) : source;
    return { session: await InferenceSession.create(model, { ...options, externalData }), Tensor };
  } catch (cause) {
    const message = `${name} does not load as an ONNX model (${errorMessage(cause)}). Export it again.`;
    throw new UqError('INVALID_FILE', message, { cause });
  }
}
