// The command as a process, built as it is for release: what it loads, its pipes and its exit status.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { calibrate } from '@uq/conformal';
import { describe, expect, it, vi } from 'vitest';
import { CLASSES, csv, sample, workspace } from '#test-support/user-files';

// `pnpm test` builds it first.
const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

const { logits, labels } = sample();
const files = {
  'a.csv': csv([['label', ...CLASSES], ...logits.map((row, i) => [labels[i], ...row])]),
  'p.json': JSON.stringify(calibrate({ logits, labels })),
};
const rows = csv(logits).repeat(200);

const asModule = (source: string) => `data:text/javascript,${encodeURIComponent(source)}`;
const HOOK = `import { writeSync } from 'node:fs';
export function resolve(name, context, next) { writeSync(2, 'imports ' + name + '\\n'); return next(name, context); }`;
const TRACE = asModule(
  `import { register } from 'node:module'; register(${JSON.stringify(asModule(HOOK))});`,
);

/** The packages that a command imports. */
function imported(...args: string[]): string[] {
  const { status, stderr } = spawnSync(process.execPath, ['--import', TRACE, cli, ...args], {
    cwd: workspace(files).at(),
    encoding: 'utf8',
  });
  expect(status, stderr.slice(-500)).toBe(0);
  return [...new Set(stderr.match(/(?<=^imports )(?!node:|file:)[@\w].*/gm))];
}

describe('what uq loads', () => {
  it('is only its parsers for --help', () => {
    expect(imported('--help').sort()).toEqual([
      '@uq/embed',
      '@uq/files/disk',
      '@uq/tensor-utils',
      'commander',
    ]);
  });

  it.each([
    ['calibrate a.csv', false],
    ['predict p.json a.csv', false],
    ['evaluate a.csv --splits 2 --ood a.csv', false],
    ['labels a.csv --epochs 1 --backend wasm', true],
  ])('for %s includes TensorFlow.js: %s', (args, loads) => {
    expect(imported(...args.split(' ')).some((name) => name.startsWith('@tensorflow/'))).toBe(loads);
  });
});

describe('uq as a process', () => {
  function predictFromPipe(...args: string[]) {
    const { at } = workspace(files);
    const child = spawn(process.execPath, [cli, 'predict', 'p.json', '-', ...args], { cwd: at() });
    const stderr = child.stderr.toArray().then((pieces) => pieces.join(''));
    // The command may stop before it has read everything.
    child.stdin.on('error', () => {});
    child.stdin.write(rows);
    return { child, stderr, at, closed: once(child, 'close') };
  }

  it('writes sets before its input ends, and stops quietly when its reader does', async () => {
    const { child, stderr, closed } = predictFromPipe();
    expect(String(await Promise.race([once(child.stdout, 'data'), stderr]))).toMatch(/^row,size,set\n0,/);
    child.stdout.destroy();
    child.stdin.end(rows);
    expect([(await closed)[0], await stderr]).toEqual([0, '']);
  });

  it('leaves no file when it is interrupted', async () => {
    const { child, stderr, closed, at } = predictFromPipe('--out', 'sets.csv');
    // The empty file with which the command first tries the folder has a draft's name too, so wait for one with rows.
    const hasRows = (name: string) => name.endsWith('.partial') && statSync(at(name)).size > 0;
    await vi.waitFor(() => expect(readdirSync(at()).some(hasRows)).toBe(true), { timeout: 30_000 });
    child.kill('SIGINT');
    child.stdin.end(rows);
    expect((await closed)[0]).toBe(1);
    expect(await stderr).toContain('nothing was written');
    expect(readdirSync(at())).toHaveLength(2);
  });

  it("says where the benchmark's commands are", () => {
    const { status, stderr } = spawnSync(process.execPath, [cli, 'bench', '--tables', 'ecp'], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([
      1,
      'uq: uq bench comes with the benchmark. Run: npm install @uq/bench\n',
    ]);
  });

  it("names its flags where the library names options, and leaves the user's words alone", () => {
    const said = (...args: string[]) =>
      spawnSync(process.execPath, [cli, 'calibrate', ...args], {
        cwd: workspace(files).at(),
        encoding: 'utf8',
      }).stderr;
    expect(said('a.csv', '--alpha', '0.001')).toMatch(
      /uq: --alpha 0.001 needs at least 999 .* raise --alpha\.\n/,
    );
    expect(said('alpha.csv')).toContain('uq: alpha.csv');
  });

  it('fails with one line on stderr', () => {
    const input = files['a.csv'].replace('\n0,', '\n\x1b[2J,');
    const { status, stdout, stderr } = spawnSync(process.execPath, [cli, 'calibrate', '-'], {
      input,
      encoding: 'utf8',
    });
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/^uq: standard input line 2 has the label "\\u001b\[2J"[^\n]*\n$/);
  });
});
