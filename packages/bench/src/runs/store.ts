import { join } from 'node:path';
import { writeWhole } from '@uq/files/disk';
import { readStored } from './read-stored.ts';
import { RECORD_FORMAT_VERSION, type RunRecord, runRecordSchema } from './record.ts';

/** Run records, one file each under `<out>/runs`, so that several processes can share the folder. */
export class RunStore {
  constructor(private readonly outDir: string) {}

  private path(key: string): string {
    return join(this.outDir, 'runs', `${key}.json`);
  }

  /** The record under `key`, if there is one. A file that cannot be read is an error, and is left as it is. */
  read(key: string): Promise<RunRecord | undefined> {
    const remedy = 'Delete it, and that run is repeated.';
    return readStored(this.path(key), runRecordSchema, {
      name: 'run record',
      version: RECORD_FORMAT_VERSION,
      remedy,
    });
  }

  /** Stores a record, whole or not at all. */
  write(key: string, record: RunRecord): Promise<void> {
    return writeWhole(this.path(key), `${JSON.stringify(record)}\n`);
  }
}
