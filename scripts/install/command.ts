// @uq/cli as a user installs it: alone, and then beside @uq/bench.
import { deepEqual, match, ok, rejects } from 'node:assert/strict';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withSiblings } from '../support/workspace.ts';
import type { Project } from './project.ts';

const MAX_MEGABYTES = 250;

function megabytesIn(folder: string): number {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return paths.reduce((sum, path) => sum + lstatSync(join(folder, path)).size, 0) / 1e6;
}

function withInstallScripts(project: Project): string[] {
  const lock = JSON.parse(readFileSync(join(project.folder, 'package-lock.json'), 'utf8'));
  const installed: Record<string, { hasInstallScript?: boolean }> = lock.packages;
  return Object.keys(installed).filter((path) => installed[path].hasInstallScript);
}

/** Throws unless the command is small, runs no script to install, and works. `tarballs` has each package's path. */
export async function checkCommand(project: Project, tarballs: ReadonlyMap<string, string>): Promise<void> {
  const install = (name: string) =>
    project.run('npm', 'install', ...withSiblings([name]).map((each) => tarballs.get(each) ?? each));
  await install('@uq/cli');
  const megabytes = megabytesIn(join(project.folder, 'node_modules'));
  console.log(`        @uq/cli installs ${Math.round(megabytes)} MB`);
  ok(megabytes < MAX_MEGABYTES, `It takes over ${MAX_MEGABYTES} MB.`);
  deepEqual(withInstallScripts(project), []);

  const rows = Array.from({ length: 200 }, (_, i) => [i % 2 ? 'dog' : 'cat', Math.sin(i), 2 * (i % 2) - 1]);
  project.write('a.csv', ['label,cat,dog', ...rows].join('\n'));
  await project.uq('calibrate', 'a.csv', '--out', 'predictor.json');
  match(await project.uq('predict', 'predictor.json', 'a.csv'), /^row,size,set\n0,\d,/);
  match(await project.uq('evaluate', 'a.csv'), /has 200 rows of logits/);
  match(await project.uq('labels', 'a.csv'), /^row,/);
  await rejects(project.uq('bench'), /npm install @uq\/bench/);

  // Both packages have a `uq`, and a package manager may link either.
  await install('@uq/bench');
  for (const id of ['cli', 'bench'])
    match(await project.run('node', `node_modules/@uq/${id}/bin/uq.js`, 'bench', '--help'), /--profile/);
}
