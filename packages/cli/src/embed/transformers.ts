import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { UqError } from '@uq/tensor-utils';

/** The part of transformers.js that is used here. */
interface Transformers {
  pipeline(
    task: 'feature-extraction',
    model: string,
    options: object,
  ): Promise<
    ((texts: string[], options: object) => Promise<{ data: Float32Array }>) & { dispose(): Promise<void> }
  >;
}

const PACKAGE = '@huggingface/transformers';

/** Loads transformers.js from beside this package, from the working folder, or from the folder `$UQ_TRANSFORMERS`. */
export async function loadTransformers(): Promise<Transformers> {
  // ONNX Runtime sends usage reports to its maker unless this is set before it loads.
  process.env.ORT_DISABLE_TELEMETRY ??= '1';
  const folder = process.env.UQ_TRANSFORMERS;
  const places = folder
    ? [join(resolve(folder), 'package.json')]
    : [import.meta.url, resolve('package.json')];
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
