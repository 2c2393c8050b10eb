import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { uqError } from '#test-support/assertions';
import { fileWith, folderWith } from '#test-support/scratch';
import { fetchWeights } from '../src/hub/fetch-weights.ts';
import { hubFolders } from '../src/hub/settings.ts';

const BYTES = Buffer.alloc(200_000, 'weights');
const sha256 = createHash('sha256').update(BYTES).digest('hex');
const WEIGHTS = { repo: 'maker/net', revision: 'c'.repeat(40), sha256, bytes: BYTES.length };
const SNAPSHOT = `hub/models--maker--net/snapshots/${WEIGHTS.revision}/model.safetensors`;

let home: string;
beforeEach(() => {
  for (const name of Object.keys(process.env))
    if (/^(HF_|HUGGINGFACE_|TRANSFORMERS_)/.test(name)) vi.stubEnv(name, undefined);
  home = folderWith();
  vi.stubEnv('HF_HOME', home);
});
afterEach(() => vi.unstubAllEnvs());

/** A hub on loopback. It returns the requests that it got. */
async function startHub(
  send = (response: ServerResponse): unknown => response.end(BYTES),
  etag = { etag: sha256 } as object,
) {
  const requests: string[] = [];
  const server = createServer(({ url, headers }, response) => {
    requests.push(`${url} ${headers.authorization}`);
    if (headers.range !== 'bytes=0-0') return send(response);
    response.writeHead(206, { ...etag, 'content-range': `bytes 0-0/${BYTES.length}` }).end('w');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  vi.stubEnv('HF_ENDPOINT', `http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  return requests;
}

it("downloads once, with progress and the token, into the layout of Python's cache", async () => {
  const requests = await startHub();
  vi.stubEnv('HF_TOKEN', 'hf_test');
  const onProgress = vi.fn();
  expect(BYTES.equals((await fetchWeights(WEIGHTS, onProgress)) as Uint8Array)).toBe(true);
  expect(onProgress).toHaveBeenLastCalledWith(BYTES.length, BYTES.length);
  expect(requests[1]).toBe(`/maker/net/resolve/${WEIGHTS.revision}/model.safetensors Bearer hf_test`);
  expect(readlinkSync(join(home, SNAPSHOT))).toBe(`../../blobs/${sha256}`);
  expect(BYTES.equals(readFileSync(join(home, SNAPSHOT)))).toBe(true);
  expect(await fetchWeights(WEIGHTS)).toBe(join(home, SNAPSHOT));
  expect(requests).toHaveLength(2);
});

it('downloads from a mirror that sends no ETag', async () => {
  await startHub(undefined, {});
  await fetchWeights(WEIGHTS, () => {});
  expect(BYTES.equals(readFileSync(join(home, SNAPSHOT)))).toBe(true);
});

it('finds weights that were fetched at another commit', async () => {
  const requests = await startHub();
  const blob = `models--maker--net/blobs/${sha256}`;
  vi.stubEnv('HF_HUB_CACHE', folderWith({ [blob]: BYTES }));
  expect(await fetchWeights(WEIGHTS)).toBe(join(process.env.HF_HUB_CACHE, blob));
  expect(requests).toEqual([]);
});

it.each([
  ['breaks', (response) => response.write(BYTES.subarray(0, 999), () => response.destroy()), /closed/],
  ['ends early', (response) => response.end(BYTES.subarray(0, 999)), /ended after 999 of 200000 bytes/],
  ['stands still', (response) => response.write('w'), /nothing came for 1 s/],
  ['is another file', (response) => response.end(Buffer.alloc(BYTES.length)), /not the published file/],
])('leaves nothing of a download that %s', async (_, send, reason) => {
  await startHub(send);
  vi.stubEnv('HF_HUB_DOWNLOAD_TIMEOUT', reason.test('nothing came for 1 s') ? '1' : '60');
  await expect(fetchWeights(WEIGHTS, () => {})).rejects.toThrow(uqError('DATA_MISSING', reason));
  expect(readdirSync(home)).toEqual([]);
});

it('offline, asks nothing and says which file to put where', async () => {
  const requests = await startHub();
  vi.stubEnv('HF_HUB_OFFLINE', 'true');
  const url = `${process.env.HF_ENDPOINT}maker/net/resolve/${WEIGHTS.revision}/model.safetensors`;
  await expect(fetchWeights(WEIGHTS)).rejects.toThrow(`Put ${url} at ${join(home, SNAPSHOT)}`);
  expect(requests).toEqual([]);
});

it('goes on, with a warning, where the cache cannot be written', async () => {
  await startHub();
  vi.stubEnv('HF_HOME', fileWith('file', ''));
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  expect(await fetchWeights(WEIGHTS, () => {})).toHaveLength(BYTES.length);
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/was not cached/));
});

it("takes the cache's place from the variables, in Python's order", () => {
  const places = [
    ['HF_HOME', undefined, join(homedir(), '.cache/huggingface/hub')],
    ['XDG_CACHE_HOME', '/x', '/x/huggingface/hub'],
    ['HF_HOME', '~/h', join(homedir(), 'h/hub')],
    ['HUGGINGFACE_HUB_CACHE', '/old', '/old'],
    ['HF_HUB_CACHE', '/new', '/new'],
  ];
  vi.stubEnv('XDG_CACHE_HOME', undefined);
  for (const [name, value, cache] of places) {
    vi.stubEnv(name, value);
    expect(hubFolders('a/b').repo).toBe(join(cache, 'models--a--b'));
  }
});
