// Every write is whole, or an error that names the file and the cause.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { CLASSES, csv, run, sample, workspace } from '#test-support/user-files';
import { calibrateCommand } from '../src/commands/calibrate.ts';
import { evaluateCommand } from '../src/commands/evaluate.ts';
import { save } from '../src/terminal/output.ts';

// `pnpm test` builds it first.
const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const { logits, labels } = sample(300);
const table = csv([['label', ...CLASSES], ...logits.map((row, i) => [labels[i], ...row])]);

/** Runs a line of shell in which `uq` is the command. */
const shell = (line: string, cwd: string) =>
  spawnSync('sh', ['-c', `uq() { "$NODE" "$CLI" "$@"; }; ${line}`], {
    cwd,
    encoding: 'utf8',
    env: { NODE: process.execPath, CLI: cli },
  });

describe('a write that is cut short', () => {
  it.each([
    ['uq calibrate a.csv > p.json', 'stdout'],
    ['uq calibrate --help > help.txt', 'stdout'],
    ['uq calibrate a.csv --out earlier.json', 'earlier.json'],
  ])('fails for %s', (line, name) => {
    const { at, text } = workspace({ 'a.csv': table, 'earlier.json': 'earlier' });
    const { status, stderr } = shell(`ulimit -f 1; ${line}`, at());
    expect(status).toBe(1);
    expect(stderr).toContain(`uq: ${name} cannot be written: file too large`);
    expect([text('earlier.json'), readdirSync(at()).join()]).toEqual([
      'earlier',
      expect.not.stringContaining('partial'),
    ]);
  });

  it('by a signal leaves the earlier model, and no draft', async () => {
    const { at, text } = workspace({ 'model.uq': 'earlier' });
    const others = process.listeners('SIGINT');
    const saving = save(at('model.uq'), new Uint8Array(1000));
    for (const listener of process.listeners('SIGINT')) if (!others.includes(listener)) listener('SIGINT');
    await expect(saving).rejects.toThrow('nothing was written');
    expect([text('model.uq'), readdirSync(at())]).toEqual(['earlier', ['model.uq']]);
  });

  it.runIf(existsSync('/dev/full'))('fails on a full disk', () => {
    const { status, stderr } = shell('uq --version > /dev/full', '.');
    expect([status, stderr]).toEqual([1, expect.stringContaining('stdout cannot be written: no space left')]);
  });
});

describe('--out', () => {
  it('is tried before the input is read', async () => {
    const { at } = workspace({ 'a.csv': '' });
    await expect(run(evaluateCommand(), at('a.csv'), '--out', at('a.csv/r.html'))).rejects.toThrow(
      'r.html cannot be written: not a directory',
    );
  });

  it('keeps its mode, stays a link, and may have a long name', async () => {
    const long = `${'p'.repeat(245)}.json`;
    const { at, text } = workspace({ 'a.csv': table, 'p.json': '' });
    chmodSync(at('p.json'), 0o600);
    symlinkSync(long, at('link.json'));
    for (const name of ['p.json', 'link.json']) await run(calibrateCommand(), at('a.csv'), '--out', at(name));
    expect([statSync(at('p.json')).mode & 0o777, lstatSync(at('link.json')).isSymbolicLink()]).toEqual([
      0o600,
      true,
    ]);
    expect(text(long)).toBe(text('p.json'));
  });
});

it('the command that uq evaluate prints runs as it is, and runs no name', async () => {
  const name = "it's $(touch x).csv";
  const { at, text } = workspace({
    [name]: csv(logits),
    'y.csv': csv([['n', 'my class'], ...labels.entries()]),
  });
  const flags = [
    '--labels',
    at('y.csv'),
    '--label-column',
    'my class',
    '--input',
    'logits',
    '--classes',
    'a;b,c,d',
  ];
  const { stdout } = await run(evaluateCommand(), at(name), ...flags, '--no-report', '--splits', '2');
  expect(shell(/uq calibrate .*/.exec(stdout)?.[0] ?? '', at()).status).toBe(0);
  expect([JSON.parse(text('predictor.json')).classes, existsSync(at('x'))]).toEqual([
    ['a;b', 'c', 'd'],
    false,
  ]);
});

describe('two outputs that are one file', () => {
  it.each([
    'ln -s m link; uq fit a.csv --out m --report link',
    'mkdir real; ln -s real link; uq fit a.csv --out real/new/m --report link/new/m',
    'echo > m; ln m hard; uq fit a.csv --out m --report hard',
    'uq evaluate a.csv --out m > m',
    'ln -s m.logits.npy m.labels.npy; uq logits m.onnx .',
  ])('are refused before the work: %s', (line) => {
    const { status, stderr } = shell(line, workspace({ 'a.csv': table }).at());
    expect([status, stderr]).toEqual([1, expect.stringContaining('are one file')]);
  });
});

it('shows a terminal the control codes in whatever a command prints', () => {
  const program = `
    import { runProgram } from '@uq/cli';
    import { Command } from 'commander';
    const text = '\\x1b[2J\\x9b';
    const say = new Command('say').action(() => {
      console.log(text);
      console.warn(text);
      process.stdout.write(Buffer.from(text));
    });
    process.stdout.isTTY = true;
    await runProgram(new Command().addCommand(say));`;
  const printed = (...args: string[]) => {
    const options = { cwd: dirname(cli), encoding: 'utf8' } as const;
    const { stdout, stderr } = spawnSync(
      process.execPath,
      ['--input-type=module', '-e', program, ...args],
      options,
    );
    return stdout + stderr;
  };
  expect(printed('say').replaceAll('\n', '')).toBe('\\u001b[2J\\u009b'.repeat(3));
  expect(printed('say', '--\x1b[2J')).toContain("unknown option '--?[2J'");
});

it('shows a terminal the control codes in an id, and keeps them in a file', async () => {
  const { at, text } = workspace({
    'a.csv': csv([['id', 'pred', 'y'], ...Array(9).fill(['a\x1b[2J\x9b', 1, 2])]),
    'terminal.cjs': 'process.stdout.isTTY = true;',
  });
  await run(calibrateCommand(), at('a.csv'), '--target-column', 'y', '--out', at('p.json'));
  const predict = (flags: string) =>
    shell(`"$NODE" --require ./terminal.cjs "$CLI" predict p.json a.csv ${flags}`, at()).stdout;
  for (const flags of ['', '--json']) expect(predict(flags)).toContain('a\\u001b[2J\\u009b');
  predict('--out b.csv');
  expect(text('b.csv')).toContain('a\x1b[2J\x9b,');
});
