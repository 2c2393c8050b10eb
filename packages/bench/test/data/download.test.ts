// Every address here is a server of the test's own on loopback.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { pack } from 'tar-stream';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { uqError } from '#test-support/assertions';
import { collect, fixturesOf, folderWith, plainImage, runCommand } from '#test-support/scratch';
import { dataCommand } from '../../src/commands/data.ts';
import { uniformNoise } from '../../src/data/corruptions/corrupt.ts';
import { verifyDataset } from '../../src/data/download/actions.ts';
import { differences } from '../../src/data/download/checksum-record.ts';
import { installRelease } from '../../src/data/download/install-release.ts';
import { BY_HAND, RELEASES } from '../../src/data/download/releases.ts';
import { DATASET_NAMES } from '../../src/data/sets/catalog.ts';

const fixture = fixturesOf(import.meta.url);

type Reply = (request: IncomingMessage, response: ServerResponse) => void;

const BYTES = Buffer.from(uniformNoise([1, 100, 100, 1], 0).data);
const md5 = (bytes: Uint8Array) => createHash('md5').update(bytes).digest('hex');

/** Answers with each reply in turn, and with the last from then on. */
async function serve(...replies: Reply[]) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(`${request.url} ${request.headers.range ?? 'whole'}`);
    replies[Math.min(requests.length, replies.length) - 1](request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { mirror: `http://127.0.0.1:${server.address().port}`, requests, server };
}

const status =
  (code: number): Reply =>
  (_, response) =>
    response.writeHead(code).end();
const whole =
  (bytes: Uint8Array): Reply =>
  (_, response) =>
    response.end(bytes);
const stall: Reply = (_, response) =>
  response.writeHead(200, { 'content-length': 10_000 }).write(BYTES.subarray(0, 4000));
const hangUp: Reply = (request) => request.socket.destroy();
const ranged: Reply = (request, response) => {
  const start = Number(/\d+/.exec(request.headers.range ?? '0')[0]);
  if (start >= BYTES.length) return response.writeHead(416).end();
  response.writeHead(206, { 'content-range': `bytes ${start}-9999/10000` }).end(BYTES.subarray(start));
};

function get(mirror: string, dataDir: string, options = {}, bytes = BYTES, place = { target: 'set/a.bin' }) {
  const file = { urls: [`${mirror}/origin/a.bin`], algorithm: 'md5', checksum: md5(bytes), ...place };
  return installRelease('set', [file], dataDir, { mirror, retryDelay: 1, ...options });
}
const expectInstalled = (dataDir: string) => {
  expect(readFileSync(join(dataDir, 'set/a.bin')).equals(BYTES)).toBe(true);
  expect(readdirSync(dataDir)).toEqual(['set']);
};

describe('a download', () => {
  it('retries through an error, a lost connection and silence, resumes, and is not repeated', async () => {
    const [{ mirror, requests }, dataDir] = [await serve(status(503), hangUp, stall, ranged), folderWith()];
    expect([await get(mirror, dataDir, { stallTimeout: 1000 }), await get(mirror, dataDir)]).toEqual([1, 0]);
    expectInstalled(dataDir);
    expect(requests).toEqual([...Array(3).fill('/set/a.bin whole'), '/set/a.bin bytes=4000-9999']);
  });

  it.each([
    ['a part', BYTES.subarray(0, 10), ranged, ['bytes=10-']],
    ['a part, from a server that cannot resume', BYTES.subarray(0, 10), whole(BYTES), ['bytes=10-']],
    ['all', BYTES, ranged, ['bytes=10000-']],
    ['wrong bytes', 'wrong', ranged, ['bytes=5-', 'whole']],
  ])('continues after an earlier run that left %s', async (_, left, reply, ranges) => {
    const [{ mirror, requests }, dataDir] = [await serve(reply), folderWith({ '.download-set/a.bin': left })];
    await get(mirror, dataDir);
    expectInstalled(dataDir);
    expect(requests).toEqual(ranges.map((range) => `/set/a.bin ${range}`));
  });

  it.each([
    [status(404), {}, 'DATA_MISSING', /HTTP 404/, 1],
    [status(500), { retries: 2 }, 'DATA_MISSING', /HTTP 500.*again to continue/, 3],
    [whole(Buffer.from('<html>')), {}, 'INVALID_FILE', /has the md5 .* discarded/, 1],
    [whole(BYTES), { maxBytes: 100 }, 'LIMIT_EXCEEDED', /over 100 bytes/, 1],
  ])('fails clearly and installs nothing (%#)', async (reply, options, code, message, tries) => {
    const [{ mirror, requests }, dataDir] = [await serve(reply), folderWith()];
    await expect(get(mirror, dataDir, options)).rejects.toThrow(uqError(code, message));
    expect([requests.length, existsSync(join(dataDir, 'set'))]).toEqual([tries, false]);
  });

  it('names itself, since some hosts refuse Node', async () => {
    const picky: Reply = (request, response) =>
      (/^uq-bench\/\d+\.\d+/.test(request.headers['user-agent']) ? ranged : status(403))(request, response);
    const [{ mirror }, dataDir] = [await serve(picky), folderWith()];
    await get(mirror, dataDir);
    expectInstalled(dataDir);
  });

  it('goes on to the next address after a dead one, a refusal and a wrong file, and names each that failed', async () => {
    const servers = await Promise.all(
      [hangUp, status(403), whole('<html>'), ranged].map((reply) => serve(reply)),
    );
    const [mirrors, dataDir] = [servers.map(({ mirror }) => mirror), folderWith()];
    await expect(get(mirrors[0], dataDir, { mirror: mirrors.slice(0, 3), retries: 0 })).rejects.toThrow(
      uqError('DATA_MISSING', /could not be downloaded.*HTTP 403.*has the md5/),
    );
    const urls = mirrors.map((mirror) => `${mirror}/a.bin`);
    await get(mirrors[0], dataDir, { mirror: undefined, retries: 0 }, BYTES, { target: 'set/a.bin', urls });
    expectInstalled(dataDir);
  });

  it('follows HTTP_PROXY, HTTPS_PROXY and NO_PROXY', async () => {
    const [origin, proxy] = [await serve(ranged), await serve(ranged)];
    onTestFinished(() => void vi.unstubAllEnvs());
    for (const name of ['HTTP_PROXY', 'HTTPS_PROXY', 'NO_PROXY'])
      vi.stubEnv(name, undefined).stubEnv(name.toLowerCase(), undefined);
    vi.stubEnv('HTTP_PROXY', proxy.mirror.replace('http://', ''));
    await get(origin.mirror, folderWith());
    expect([origin.requests, proxy.requests]).toEqual([[], [`${origin.mirror}/set/a.bin whole`]]);

    vi.stubEnv('NO_PROXY', '127.0.0.1');
    await get(origin.mirror, folderWith());
    expect([origin.requests.length, proxy.requests.length]).toEqual([1, 1]);

    vi.stubEnv('NO_PROXY', undefined).stubEnv('HTTP_PROXY', undefined).stubEnv('HTTPS_PROXY', proxy.mirror);
    const tunnels: string[] = [];
    proxy.server.on('connect', ({ url }, socket) => {
      tunnels.push(url);
      socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    });
    const secure = origin.mirror.replace('http:', 'https:');
    await expect(get(secure, folderWith(), { retries: 0 })).rejects.toThrow(uqError('DATA_MISSING', /403/));
    expect(tunnels).toEqual([new URL(secure).host]);

    vi.stubEnv('HTTPS_PROXY', 'http://[');
    await expect(get(secure, folderWith())).rejects.toThrow(uqError('INVALID_OPTION', /HTTPS_PROXY/));
  });

  it("replaces the user's own file only when forced, and only with a good one", async () => {
    const [{ mirror }, dataDir] = [await serve(status(404), ranged), folderWith({ 'set/a.bin': 'mine' })];
    await expect(get(mirror, dataDir)).rejects.toThrow(uqError('INVALID_FILE', /--force/));
    await expect(get(mirror, dataDir, { force: true })).rejects.toThrow(/404/);
    expect(readFileSync(join(dataDir, 'set/a.bin'), 'utf8')).toBe('mine');
    await get(mirror, dataDir, { force: true });
    expectInstalled(dataDir);
  });
});

async function tar(...headers): Promise<Buffer> {
  const archive = pack();
  for (const header of headers) archive.entry(header, header.type ? undefined : BYTES);
  archive.finalize();
  return Buffer.concat(await collect(archive));
}

describe('an archive', async () => {
  const place = { target: 'set', unpack: 'top' };
  const good = await tar({ name: './top/', type: 'directory' }, { name: 'notes' }, { name: './top/a.bin' });
  const unpackInto = async (dataDir: string, bytes: Uint8Array, options = {}) =>
    get((await serve(whole(bytes))).mirror, dataDir, options, bytes, place);

  it.each([
    ['tar', good],
    ['gzipped tar', gzipSync(good)],
    ['zip', zipSync({ 'top/a.bin': BYTES, '__MACOSX/top/._a.bin': BYTES })],
  ])('is unpacked from a %s, and later changes are found', async (_, bytes) => {
    const dataDir = folderWith();
    await unpackInto(dataDir, bytes);
    expectInstalled(dataDir);
    expect(await differences(place, dataDir)).toEqual([]);
    for (const name of ['a.bin', 'new']) writeFileSync(join(dataDir, 'set', name), 'changed');
    expect(await differences(place, dataDir)).toEqual(['set/a.bin', 'set/new']);
    await unpackInto(dataDir, bytes, { force: true });
    expect(await differences(place, dataDir)).toEqual([]);
  });

  it.each([
    [await tar({ name: 'top/../../a' }), {}, 'INVALID_FILE', /could leave the folder/],
    [zipSync({ 'top\\..\\..\\a': BYTES }), {}, 'INVALID_FILE', /could leave the folder/],
    [await tar({ name: '/top/a' }), {}, 'INVALID_FILE', /could leave the folder/],
    [await tar({ name: 'top/a', type: 'symlink', linkname: '..' }), {}, 'INVALID_FILE', /a link/],
    [zipSync({ 'top/a': [BYTES, { os: 3, attrs: 0o120777 * 2 ** 16 }] }), {}, 'INVALID_FILE', /a link/],
    [await tar({ name: 'other/a' }), {}, 'INVALID_FILE', /no files under top/],
    [gzipSync(good).subarray(0, 5000), {}, 'INVALID_FILE', /could not be unpacked/],
    [good.subarray(0, 15_000), {}, 'INVALID_FILE', /could not be unpacked/],
    [good, { maxUnpackedBytes: 15_000 }, 'LIMIT_EXCEEDED', /15000 bytes/],
    [good, { maxFiles: 1 }, 'LIMIT_EXCEEDED', /1 files/],
  ])('is refused when unsafe, cut or too large (%#)', async (bytes, options, code, message) => {
    const dataDir = folderWith();
    await expect(unpackInto(dataDir, bytes, options)).rejects.toThrow(uqError(code, message));
    expect(readdirSync(dataDir)).toEqual(['.download-set']);
  });

  it('is verified by a record of format version 1', async () => {
    const record = readFileSync(fixture('checksums-v1.json'));
    expect(
      await differences(place, folderWith({ 'set/.uq-checksums.json': record, 'set/a.txt': 'abc' })),
    ).toEqual([]);
  });
});

describe('uq data', async () => {
  const uqData = (dataDir: string, ...args: string[]) =>
    runCommand(dataCommand(), ...args, '--data', dataDir);
  const sample = (name: string) =>
    readFileSync(new URL(`../../data/fashion-sample/${name}`, import.meta.url));
  const testFiles = ['t10k-images-idx3-ubyte.gz', 't10k-labels-idx1-ubyte.gz'];
  const partOfMnist = Object.fromEntries(testFiles.map((name) => [`mnist/${name}`, sample(name)]));
  const png = await plainImage('red').png().toBuffer();

  it('knows how to come by every set', () => {
    expect([...Object.keys(RELEASES), ...Object.keys(BY_HAND), 'fashion-sample'].sort()).toEqual(
      [...DATASET_NAMES].sort(),
    );
  });

  it('lists what is there, and where to put what needs a sign-up', async () => {
    const printed = await uqData(folderWith(partOfMnist), 'list');
    expect(printed).toMatch(/^mnist +test only +Run: uq data get mnist$/m);
    expect(printed).toMatch(/^imagenet-val +missing +Sign up.*imagenet-val\/<class>/m);
  });

  it('holds a mirror to the official checksums, and goes on past a set that fails', async () => {
    const { mirror, requests } = await serve(whole(BYTES));
    const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => errors.mockRestore());
    const run = uqData(folderWith(), 'get', 'pacs', 'cifar-10', '--mirror', mirror);
    await expect(run).rejects.toThrow(uqError('DATA_MISSING', /pacs, cifar-10/));
    expect(requests).toEqual(['/cifar-10/cifar-10-binary.tar.gz whole']);
    expect(errors.mock.calls.join('\n')).toMatch(
      /put its images at pacs\/.*\n.*not c32a1d4ab5d03f1284b67883e8d87530/,
    );
  });

  it("shows a damaged file's name as text", async () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const args = ['verify', '--data', folderWith({ 'pacs/art/cat/\x1b[2J.png': 'junk' })];
    await expect(dataCommand().parseAsync(args, { from: 'user' })).rejects.toThrow(/Not verified/);
    expect(log.mock.calls.join()).toContain('art/cat/\\u001b[2J.png');
  });

  it('tells official, readable, differing, damaged and missing sets apart', async () => {
    const dataDir = folderWith({
      ...partOfMnist,
      'imagenet-v2/.uq-checksums.json': readFileSync(fixture('checksums-v1.json')),
      'imagenet-v2/a.txt': 'abc',
      'pacs/art/cat/1.png': png,
      'VLCS/sun/cat/1.png': 'junk',
    });
    const names = ['imagenet-v2', 'pacs', 'mnist', 'vlcs', 'svhn'];
    const verdicts = await Promise.all(names.map((name) => verifyDataset(name, dataDir)));
    expect(verdicts.map(({ status }) => status)).toEqual([
      'official',
      'readable',
      'differs',
      'damaged',
      'missing',
    ]);
    expect(await uqData(dataDir, 'verify', 'pacs')).toMatch(/1 images read/);
    await expect(uqData(dataDir, 'verify')).rejects.toThrow(
      uqError('INVALID_FILE', /Not verified: mnist, vlcs/),
    );
  });
});
