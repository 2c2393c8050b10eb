// These tests use the built packages: `pnpm test` builds them first.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { pack } from '../../scripts/support/pack.ts';
import { run } from '../../scripts/support/run.ts';
import { packages, readManifest } from '../../scripts/support/workspace.ts';

const scratch = mkdtempSync(join(tmpdir(), 'uq-tarballs-'));
afterAll(() => rmSync(scratch, { recursive: true }));

describe.each(packages)('the tarball of $id', (item) => {
  const folder = mkdtempSync(join(scratch, item.id));
  const unpacked = join(folder, 'package');
  let tarball: string;
  let files: string[];
  beforeAll(() => {
    tarball = pack(item, folder);
    run(['tar', '-xzf', tarball], folder);
    files = run(['tar', '-tzf', tarball], folder)
      .trim()
      .split(/\r?\n/)
      .map((file) => file.replace('package/', ''));
  });

  it('passes publint', async () => {
    const { messages, pkg } = await publint({ pkgDir: unpacked, pack: false });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  it('has types that resolve from ESM, from CJS, in a bundler and under the old node resolution', async () => {
    const analysis = await checkPackage(createPackageFromTarballData(readFileSync(tarball)));
    expect(analysis).toMatchObject({ types: { kind: 'included' }, problems: [] });
  });

  it('has a README and the licence, and no source or test', () => {
    const beside = files.filter((file) => !/^(dist|bin|data)\//.test(file));
    expect(beside.sort()).toEqual(['LICENSE', 'README.md', 'package.json']);
    expect(JSON.stringify(readManifest(unpacked))).not.toContain('workspace:');
  });

  it('declares every package that its code and types import', () => {
    const { name, dependencies, optionalDependencies, peerDependencies } = readManifest(unpacked);
    const declared = [
      name,
      ...Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies }),
    ];
    const undeclared = files
      .filter((file) => /\.c?[jt]s$/.test(file))
      .flatMap(
        (file) => ts.preProcessFile(readFileSync(join(unpacked, file), 'utf8'), true, true).importedFiles,
      )
      .map(({ fileName }) => fileName)
      .filter((path) => !path.startsWith('.') && !isBuiltin(path))
      .filter((path) => !declared.some((other) => `${path}/`.startsWith(`${other}/`)));
    expect(undeclared).toEqual([]);
  });
});

// A second copy of TensorFlow.js would not see the backend that the user chose.
it('has TensorFlow.js as a peer of each library that needs it, and never as a dependency', () => {
  const withTensors = (field: 'dependencies' | 'peerDependencies') =>
    packages
      .filter(({ manifest }) =>
        Object.keys(manifest[field] ?? {}).some((name) => name.startsWith('@tensorflow/')),
      )
      .map(({ id }) => id);
  expect(withTensors('peerDependencies')).toEqual([
    'auto',
    'backbones',
    'edl',
    'embed',
    'flow-matching',
    'gem',
    'mogmm',
    'osdg-nl',
    'tensor-utils',
  ]);
  expect(withTensors('dependencies')).toEqual(['bench', 'cli']);
});
