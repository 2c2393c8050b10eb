import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { invalidFile, lines, systemError } from '@uq/files/disk';
import { UqError } from '@uq/tensor-utils';

/** The JSON of `uq calibrate`. */
export interface Stored {
  name: string;
  fields: Record<string, unknown>;
}

function parse(bytes: Buffer): Stored['fields'] | undefined {
  try {
    return JSON.parse(lines(bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).join('\n'));
  } catch {
    return undefined;
  }
}

/** Reads the file of `uq calibrate`, or the bytes of that of `uq fit`. */
export async function readPredictor(path: string): Promise<Stored | { name: string; bytes: Buffer }> {
  const name = path === '-' ? 'standard input' : basename(path);
  const bytes = await buffer(path === '-' ? process.stdin : createReadStream(path)).catch((error) => {
    throw systemError(path, 'read', error);
  });
  // safetensors begins with the length of its JSON header, in 8 bytes.
  if (bytes.toString('latin1', 4, 9) === '\0\0\0\0{') return { name, bytes };
  const fields = parse(bytes);
  if (fields && String(fields.format).startsWith('@uq/')) return { name, fields };
  throw invalidFile(name, 'is not a predictor. Give the file from uq calibrate first, and then the outputs.');
}

/** Loads a predictor, and puts its file's name before what is wrong with it. */
export async function loadFrom<Model>(name: string, load: () => Model | Promise<Model>): Promise<Model> {
  try {
    return await load();
  } catch (error) {
    throw error instanceof UqError ? new UqError(error.code, `${name}: ${error.message}`) : error;
  }
}
