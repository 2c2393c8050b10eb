import { readFile } from 'node:fs/promises';
import { statPath } from '@uq/files/disk';
import { checkFormat, readOrRefuse, type StoredFormat } from '@uq/tensor-utils';
import type { ZodType } from 'zod';

/** A JSON file that we stored, if it exists. One that cannot be read is an error, and is left as it is. */
export async function readStored<Value>(
  path: string | URL,
  schema: ZodType<Value>,
  format: StoredFormat,
): Promise<Value | undefined> {
  if (!statPath(path)?.isFile()) return undefined;
  const text = await readFile(path, 'utf8');
  const named = { ...format, name: `${format.name} (${path})` };
  return readOrRefuse(named, () => {
    const stored = JSON.parse(text);
    // A table states no version, and has the first.
    checkFormat(named, named.name, stored.formatVersion ?? 1);
    const parsed = schema.safeParse(stored);
    if (parsed.success) return parsed.data;
    const [{ path: field, message }] = parsed.error.issues;
    throw new Error(`${field.join('.')}: ${message}.`);
  });
}
