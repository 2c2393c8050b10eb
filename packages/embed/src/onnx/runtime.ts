// ONNX Runtime comes in two builds with one API. The WebAssembly build is a dependency, because it installs with no
// script and also runs in a browser. The native build is faster, and is taken where the user has installed it.
import { errorMessage, isNode, sha256Of, UqError } from '@uq/tensor-utils';
import type { InferenceSession, TensorConstructor } from 'onnxruntime-web';
import type { Embedder } from '../rows/embedder.ts';
import { externalFiles } from './graph.ts';

type OnnxBytes = Awaited<ReturnType<typeof readOnnxFiles>>;
type Read = (path: string) => Uint8Array | Promise<Uint8Array>;
type Runtime = typeof import('onnxruntime-web');

/** In a variable, so that a bundler does not follow it. */
const NATIVE = 'onnxruntime-node';

function readFile(path: string): Uint8Array {
  try {
    return process.getBuiltinModule('fs').readFileSync(path);
  } catch (cause) {
    const message = `${path} cannot be read (${errorMessage(cause)}). Give an ONNX file with the files of its weights, each under 2 GiB.`;
    throw new UqError('DATA_MISSING', message, { cause });
  }
}

const beside = (path: string, name: string) => path.replace(/[^\\/]*$/, '') + name;

/** A model's file, and those beside it in which it keeps weights. It needs Node. */
export function onnxFiles(path: string): string[] {
  return [path, ...externalFiles(readFile(path)).map((name) => beside(path, name))];
}

/** A model's bytes, and those of the files in which its exporter has put the weights. */
export async function readOnnxFiles(path: string, read: Read = readFile) {
  const model = await read(path);
  const externalData = [];
  for (const name of externalFiles(model))
    externalData.push({ path: name, data: await read(beside(path, name)) });
  return { model, externalData };
}

/** One hash of the model, its weights and any other files. */
export async function hashOnnxFiles({ model, externalData }: OnnxBytes, ...others: Uint8Array[]) {
  const hashes = await Promise.all([model, ...externalData.map(({ data }) => data), ...others].map(sha256Of));
  return sha256Of(new TextEncoder().encode(hashes.join('')));
}

async function loadRuntime(): Promise<Runtime> {
  if (isNode() && process.env.UQ_ONNX !== 'wasm') {
    // The library sends usage reports to its maker unless this is set before it loads.
    process.env.ORT_DISABLE_TELEMETRY ??= '1';
    const native = await import(/* @vite-ignore */ /* webpackIgnore: true */ NATIVE).catch(() => undefined);
    if (native) return native;
  }
  const wasm = await import('onnxruntime-web');
  if (isNode()) wasm.env.wasm.numThreads ??= process.getBuiltinModule('os').availableParallelism();
  return wasm;
}

/** Loads a model onto the CPU, and lets `create` make an embedder of it. `name` is what errors call it. */
export async function openOnnxEmbedder<Input>(
  name: string,
  { model, externalData }: OnnxBytes,
  create: (session: InferenceSession, Tensor: TensorConstructor) => Promise<Omit<Embedder<Input>, 'release'>>,
): Promise<Embedder<Input>> {
  const { InferenceSession, Tensor } = await loadRuntime();
  // Idle threads that spin would take the cores from image decoding.
  const options = { extra: { session: { intra_op: { allow_spinning: '0' } } }, logSeverityLevel: 4 } as const;
  const session = await InferenceSession.create(model, { ...options, externalData }).catch((cause) => {
    const message = `${name} does not load as an ONNX model (${errorMessage(cause)}). Export it again.`;
    throw new UqError('INVALID_FILE', message, { cause });
  });
  try {
    return { ...(await create(session, Tensor)), release: () => session.release() };
  } catch (error) {
    await session.release();
    throw error;
  }
}
