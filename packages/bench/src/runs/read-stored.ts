import { readFile } from 'node:fs/promises';
import { invalidFile, statPath } from '@uq/files/disk';
import { UqError } from '@uq/tensor-utils';
import type { ZodType } from 'zod';

/** The value of JSON text, or `undefined` if it is not JSON. */
export function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A JSON file that we stored, if it exists. One that cannot be read is an error, and is left as it is. */
export async function readStored<Value>(
  path: string | URL,
  schema: ZodType<Value>,
  format: { name: string; version: number; remedy: string },
): Promise<Value | undefined> {
  if (!statPath(path)?.isFile()) return undefined;
  const stored = tryJson(await readFile(path, 'utf8'));
  const parsed = schema.safeParse(stored);
  if (parsed.success) return parsed.data;
  const version = (stored as { formatVersion?: unknown } | undefined)?.formatVersion;
  if (typeof version === 'number' && version > format.version) {
    throw new UqError(
      'UNSUPPORTED_VERSION',
      `${path} has format version ${version}, and this release reads up to ${format.version}. Upgrade @uq/bench.`,
    );
  }
  const [{ path: field, message }] = parsed.error.issues;
  const fault = field.length > 0 ? ` (${field.join('.')}: ${message})` : '';
  throw invalidFile(String(path), `is not a whole ${format.name}${fault}. ${format.remedy}`);
}
