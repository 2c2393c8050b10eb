import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { UqError } from '@uq/tensor-utils';
import { writeWhole } from '../io/write-whole.ts';
import { RECORD_FORMAT_VERSION, type RunRecord, runRecordSchema } from './record.ts';

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Run records, one file each under `<out>/runs`, so that several processes can share the folder. */
export class RunStore {
  constructor(private readonly outDir: string) {}

  private path(key: string): string {
    return join(this.outDir, 'runs', `${key}.json`);
  }

  /** The record under `key`, if there is one. A file that cannot be read is an error, and is left as it is. */
  async read(key: string): Promise<RunRecord | undefined> {
    const path = this.path(key);
    if (!existsSync(path)) return undefined;
    const stored = parseJson(await readFile(path, 'utf8'));
    const record = runRecordSchema.safeParse(stored);
    if (record.success) return record.data;
    const version = (stored as { formatVersion?: unknown } | undefined)?.formatVersion;
    if (typeof version === 'number' && version > RECORD_FORMAT_VERSION) {
      throw new UqError(
        'UNSUPPORTED_VERSION',
        `${path} has format version ${version}, and this release reads up to ${RECORD_FORMAT_VERSION}. Upgrade @uq/bench.`,
      );
    }
    throw new UqError(
      'INVALID_FILE',
      `${path} is not a whole run record. Delete it, and that run is repeated.`,
    );
  }

  /** Stores a record, whole or not at all. */
  write(key: string, record: RunRecord): Promise<void> {
    return writeWhole(this.path(key), `${JSON.stringify(record)}\n`);
  }
}
