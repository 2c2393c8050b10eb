// A model's cache is two files, which only grow. `.rows` holds records of a checksum and a row, and `.index` a line for
// each: its input's key and its offset. Processes append with no lock. The checksum covers the key too, so a record
// that a kill has cut, or a line that leads to another record, only means that the row is computed again.
import { errorMessage, UqError } from '@uq/tensor-utils';
import type { Embedder, ItemContent } from './embedder.ts';

/** Raise it when the same model and input would give other numbers. */
const FORMAT_VERSION = 2;
const CHECK_BYTES = 8;

/** An input's key, and the place of its row in memory. */
type Slot = { key: string; row: Float32Array };

/** 128 bits of the SHA-256 of the parts and their lengths, in hexadecimal. */
export function keyOf(parts: ItemContent): string {
  const hash = process.getBuiltinModule('crypto').createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest().toString('hex', 0, 16);
}

const bytesOf = (row: Float32Array) => new Uint8Array(row.buffer, row.byteOffset, row.byteLength);

function recordOf({ key, row }: Slot): Buffer {
  return Buffer.concat([
    Buffer.from(keyOf([key, bytesOf(row)]), 'hex').subarray(0, CHECK_BYTES),
    bytesOf(row),
  ]);
}

/** A file from `offset` on, or up to `length` bytes of it, and none if it cannot be read. */
function readFrom(path: string, offset: number, length?: number): Buffer {
  const { closeSync, fstatSync, openSync, readSync } = process.getBuiltinModule('fs');
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const bytes = Buffer.allocUnsafe(length ?? fstatSync(file).size - offset);
    return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, offset));
  } catch {
    return Buffer.alloc(0);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

const opened = new WeakMap<object, RowCache>();

/** The rows that one model has computed, each known by its input's content. It needs Node. */
export class RowCache {
  private readonly offsets = new Map<string, number>();

  private constructor(private readonly stem: string) {
    const index = readFrom(`${stem}.index`, 0).toString('latin1');
    for (const [, key, offset] of index.matchAll(/^(\w{32}) (\d+)\n/gm))
      this.offsets.set(key, Number(offset));
  }

  /** An embedder keeps its cache from call to call, so that the index is read once. */
  static of(embedder: Pick<Embedder<unknown>, 'identity'>, cacheDir: string): RowCache {
    const stem = `${cacheDir}/embeddings-v${FORMAT_VERSION}/${keyOf([embedder.identity])}`;
    if (opened.get(embedder)?.stem !== stem) opened.set(embedder, new RowCache(stem));
    return opened.get(embedder) as RowCache;
  }

  /** Fills a slot's row, and says whether the cache had it. */
  fill({ key, row }: Slot): boolean {
    const offset = this.offsets.get(key);
    if (offset === undefined) return false;
    const record = readFrom(`${this.stem}.rows`, offset, CHECK_BYTES + row.byteLength);
    bytesOf(row).set(record.subarray(CHECK_BYTES));
    return recordOf({ key, row }).equals(record);
  }

  /** Appends rows, and then their lines. */
  add(slots: readonly Slot[]): void {
    const { appendFileSync, mkdirSync, statSync } = process.getBuiltinModule('fs');
    const path = `${this.stem}.rows`;
    const records = Buffer.concat(slots.map(recordOf));
    try {
      mkdirSync(process.getBuiltinModule('path').dirname(path), { recursive: true });
      const before = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
      appendFileSync(path, records);
      // Another process may have appended in between, so the records are looked for.
      const start = before + Math.max(0, readFrom(path, before).indexOf(records));
      for (const [i, { key }] of slots.entries())
        this.offsets.set(key, start + (i * records.length) / slots.length);
      const lines = slots.map(({ key }) => `${key} ${this.offsets.get(key)}\n`);
      // The first line break ends a line that a kill has cut.
      appendFileSync(`${this.stem}.index`, `\n${lines.join('')}`);
    } catch (cause) {
      const message = `The cache cannot be written (${errorMessage(cause)}). Set UQ_CACHE_DIR to a folder that can.`;
      throw new UqError('INVALID_OPTION', message, { cause });
    }
  }
}
