import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { errorMessage, UqError } from '@uq/tensor-utils';
import type { EmbedOptions } from '../rows/embedder.ts';

/** A pipeline of transformers.js, from texts to `[texts, width]`. */
export interface Encoder {
  (texts: string[], options: object): Promise<{ data: Float32Array }>;
  dispose(): Promise<void>;
}

/** The part of transformers.js that is used here. */
interface Transformers {
  env: object;
  pipeline(task: 'feature-extraction', model: string, options: object): Promise<Encoder>;
}

const PACKAGE = '@huggingface/transformers';
const MODEL_FILES = ['config.json', 'tokenizer.json', 'tokenizer_config.json', 'onnx/model.onnx'];

const holdsModel = (folder: string) => MODEL_FILES.every((file) => existsSync(join(folder, file)));

/** From beside this package or from the working folder, or else as the folder `$UQ_TRANSFORMERS` has it installed. */
function loadTransformers(): Transformers {
  // ONNX Runtime sends usage reports to its maker unless this is set before it loads.
  process.env.ORT_DISABLE_TELEMETRY ??= '1';
  const folder = process.env.UQ_TRANSFORMERS;
  const places = folder ? [resolve(folder, 'package.json')] : [import.meta.url, resolve('package.json')];
  let cause: unknown;
  for (const from of places) {
    try {
      return createRequire(from)(PACKAGE);
    } catch (error) {
      cause = error;
    }
  }
  const message = `Embedding text needs transformers.js, which did not load. Run: npm install ${PACKAGE}`;
  throw new UqError('BACKEND_UNAVAILABLE', message, { cause });
}

/** The main branch's files, as the hub's Python client has cached them. */
function snapshotIn(repoFolder: string): string[] {
  const ref = join(repoFolder, 'refs', 'main');
  return existsSync(ref) ? [join(repoFolder, 'snapshots', readFileSync(ref, 'utf8').trim())] : [];
}

/** Loads a model from a folder, from the hub's cache, or else from the hub into `transformers.js` beside that cache. */
export async function loadEncoder(model: string, { onDownload }: EmbedOptions): Promise<Encoder> {
  const { env, pipeline } = loadTransformers();
  const { hubFolders, hubSettings } = await import('@uq/backbones');
  const { endpoint, offline, quiet } = hubSettings();
  const folders = hubFolders(model);
  const cacheDir = join(folders.home, 'transformers.js');
  const isFolder = /^[./]/.test(model) || existsSync(join(model, 'config.json'));
  const local = isFolder
    ? resolve(model)
    : [...snapshotIn(folders.repo), join(cacheDir, model)].find(holdsModel);
  const settings = { cacheDir, remoteHost: `${endpoint}/`, allowRemoteModels: !offline && !local };
  // The caller may use the library too.
  const before = { ...env };
  Object.assign(env, settings);
  const show = ({ status, progress }: { status: string; progress: number }) => {
    if (status === 'progress_total' && !quiet) onDownload?.(model, progress / 100);
  };
  try {
    const options = { dtype: 'fp32', progress_callback: local ? undefined : show };
    return await pipeline('feature-extraction', local ?? model, options);
  } catch (cause) {
    const reason = offline && !local ? 'HF_HUB_OFFLINE is set' : errorMessage(cause);
    const message = `${model} did not load (${reason}). Put its ${MODEL_FILES.join(', ')} in ${local ?? join(cacheDir, model)}`;
    throw new UqError('DATA_MISSING', message, { cause });
  } finally {
    Object.assign(env, before);
  }
}
