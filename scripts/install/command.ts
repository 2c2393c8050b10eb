// @uq/cli as a user installs it: alone, and then beside @uq/bench.

import { deepEqual, equal, match, ok, rejects } from 'node:assert/strict';
import { existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '@uq/files/disk';
import { listTree, readTreeFile } from '@uq/files/images';
import { root, withSiblings } from '../support/workspace.ts';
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

/** Fits on some of PACS's photographs, and classifies others twice from the saved file. */
async function fitPhotographs(project: Project): Promise<void> {
  const archive = join(process.env.UQ_DATA ?? join(root, '../shared/data'), 'pacs.zip');
  if (!existsSync(archive))
    return console.log('        skipped uq fit on photographs: UQ_DATA has no pacs.zip');
  const files = listTree(archive);
  for (const name of ['dog', 'guitar', 'house']) {
    for (const [i, file] of files
      .filter(({ path }) => path.includes(`/photo/${name}/`))
      .slice(0, 30)
      .entries())
      await writeWhole(
        join(project.folder, i < 24 ? `photos/${name}/${i}.jpg` : `new/${name}-${i}.jpg`),
        readTreeFile(file),
      );
  }
  await project.uq('fit', 'photos', '--model', 'resnet18', '--size', '96', '--out', 'model.safetensors');
  const answers = await project.uq('predict', 'model.safetensors', 'new');
  ok(
    (answers.match(/^(\w+)-\d+\.jpg,\1,/gm)?.length ?? 0) >= 16,
    `Fewer than 16 of 18 are right:\n${answers}`,
  );
  equal(await project.uq('predict', 'model.safetensors', 'new', '--no-cache'), answers);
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
  await fitPhotographs(project);
  await rejects(project.uq('bench'), /npm install @uq\/bench/);

  // Both packages have a `uq`, and a package manager may link either.
  await install('@uq/bench');
  for (const id of ['cli', 'bench'])
    match(await project.run('node', `node_modules/@uq/${id}/bin/uq.js`, 'bench', '--help'), /--profile/);
}
