import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { run } from '../../scripts/support/run.ts';
import { packages, readManifest, root } from '../../scripts/support/workspace.ts';

it('reads the pending changesets, and moves all the packages to one new version', () => {
  const copy = mkdtempSync(join(tmpdir(), 'uq-versions-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  const manifests = packages.map(({ id }) => `packages/${id}/package.json`);
  for (const path of ['.changeset', 'package.json', 'pnpm-workspace.yaml', ...manifests]) {
    cpSync(join(root, path), join(copy, path), { recursive: true });
  }
  writeFileSync(join(copy, '.changeset/core.md'), '---\n"@uq/tensor-utils": patch\n---\n\nA change.\n');

  run([process.execPath, join(root, 'node_modules/@changesets/cli/bin.js'), 'version'], copy);

  const versions = new Set(packages.map(({ id }) => readManifest(join(copy, 'packages', id)).version));
  expect(versions.size).toBe(1);
  expect(versions).not.toContain(packages[0].manifest.version);
});
