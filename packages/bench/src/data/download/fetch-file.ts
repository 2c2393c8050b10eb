import { statSync } from 'node:fs';
import { mkdir, open, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { ReadableStream } from 'node:stream/web';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkWritable, hashFile, invalidFile, systemError } from '@uq/files/disk';
import { errorMessage, UqError } from '@uq/tensor-utils';
import type { ReleaseFile } from './releases.ts';
import { request } from './request.ts';

/** How a download copes with a bad connection. */
export interface FetchOptions {
  /** Further tries after a try that brought nothing new. Default 5. */
  retries?: number;
  /** Milliseconds before the first retry. It doubles with each, up to a minute. Default 1,000. */
  retryDelay?: number;
  /** Milliseconds of silence that end a try. Default 60,000. */
  stallTimeout?: number;
  /** Default 8 GiB. */
  maxBytes?: number;
  onBytes?(received: number, total: number | undefined): void;
}

const PARTIAL_CONTENT = 206;
const NOTHING_LEFT = 416;

const sizeOf = (path: string) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/** Where the response's body belongs in the file. A server that cannot resume sends it all again. */
function bodyStart(response: Response, url: string, held: number): number {
  const { status } = response;
  if (status === 408 || status === 429 || status >= 500) throw new Error(`HTTP ${status}`);
  if (!response.ok)
    throw new UqError('DATA_MISSING', `${url} answers HTTP ${status}. Try a mirror (--mirror).`);
  if (status !== PARTIAL_CONTENT) return 0;
  if (response.headers.get('content-range')?.startsWith(`bytes ${held}-`)) return held;
  throw new Error('the server sent another part than was asked for');
}

async function saveBody(response: Response, path: string, start: number, onPiece: (size: number) => void) {
  const failed = (error: unknown): never => {
    throw systemError(path, 'written', error);
  };
  const file = await open(path, start > 0 ? 'a' : 'w').catch(failed);
  try {
    let size = start;
    for await (const piece of (response.body as ReadableStream<Uint8Array> | null) ?? []) {
      size += piece.length;
      onPiece(size);
      await file.appendFile(piece).catch(failed);
    }
  } finally {
    await file.close().catch(failed);
  }
}

/** One request for whatever `path` still lacks. A `UqError` is final; any other failure is worth another try. */
async function tryOnce(url: string, path: string, options: FetchOptions): Promise<void> {
  const { stallTimeout = 60_000, maxBytes = 2 ** 33, onBytes } = options;
  const held = sizeOf(path);
  const abort = new AbortController();
  const stall = setTimeout(() => abort.abort(new Error('the server fell silent')), stallTimeout);
  const checkSize = (size: number) => {
    if (size > maxBytes)
      throw new UqError(
        'LIMIT_EXCEEDED',
        `${url} is over ${maxBytes} bytes, so it is not the official file.`,
      );
  };
  try {
    const headers = { 'accept-encoding': 'identity', ...(held > 0 && { range: `bytes=${held}-` }) };
    const response = await request(url, headers, abort.signal);
    if (held > 0 && response.status === NOTHING_LEFT) return;
    const start = bodyStart(response, url, held);
    const length = response.headers.get('content-length');
    const total = length === null ? undefined : start + Number(length);
    checkSize(total ?? 0);
    await saveBody(response, path, start, (size) => {
      stall.refresh();
      checkSize(size);
      onBytes?.(size, total);
    });
  } finally {
    clearTimeout(stall);
    abort.abort();
  }
}

/** fetch keeps the real reason a level or two down. */
function deepest(error: unknown): unknown {
  return error instanceof Error && error.cause ? deepest(error.cause) : error;
}

async function fetchWithRetries(url: string, path: string, options: FetchOptions): Promise<void> {
  const { retries = 5, retryDelay = 1000 } = options;
  for (let failures = 0, furthest = sizeOf(path); ; failures++) {
    try {
      return await tryOnce(url, path, options);
    } catch (cause) {
      if (cause instanceof UqError) throw cause;
      if (sizeOf(path) > furthest) [failures, furthest] = [0, sizeOf(path)];
      if (failures >= retries) {
        const reason = errorMessage(deepest(cause));
        const message = `${url} could not be downloaded (${reason}). Run the command again to continue, or try a mirror (--mirror).`;
        throw new UqError('DATA_MISSING', message, { cause });
      }
      await sleep(Math.min(60_000, retryDelay * 2 ** failures));
    }
  }
}

async function fetchFrom(url: string, file: ReleaseFile, path: string, options: FetchOptions): Promise<void> {
  const resumed = sizeOf(path) > 0;
  await fetchWithRetries(url, path, options);
  const found = await hashFile(path, file.algorithm);
  if (found === file.checksum) return;
  await rm(path);
  // The fault may lie in what an earlier run left.
  if (resumed) return fetchFrom(url, file, path, options);
  throw invalidFile(
    url,
    `has the ${file.algorithm} ${found}, not ${file.checksum}, and was discarded. Try again, or try a mirror (--mirror).`,
  );
}

/**
 * Downloads to `path` from the first of the file's addresses that has it, continuing from what is there. If it
 * returns, `path` has the file's checksum.
 */
export async function fetchFile(file: ReleaseFile, path: string, options: FetchOptions = {}): Promise<void> {
  checkWritable(path);
  await mkdir(dirname(path), { recursive: true });
  const failures: UqError[] = [];
  for (const url of file.urls) {
    try {
      return await fetchFrom(url, file, path, options);
    } catch (error) {
      if (!(error instanceof UqError) || error.code === 'INVALID_OPTION') throw error;
      failures.push(error);
    }
  }
  const [cause] = failures;
  throw new UqError(cause.code, failures.map(({ message }) => message).join(' '), { cause });
}
