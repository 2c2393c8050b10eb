// The `uq` command as a user installs it, and then uses it on each kind of input.

import { deepEqual, equal, match, ok, rejects } from 'node:assert/strict';
import { existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { writeWhole } from '@uq/files/disk';
import { listImages, readTreeFile } from '@uq/files/images';
import { root } from '../support/workspace.ts';
import type { Project } from './project.ts';

const MAX_MEGABYTES = 250;
const DATA = process.env.UQ_DATA ?? join(root, '../shared/data');

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path));

function hasInstallScript(manifest: string): boolean {
  const { scripts = {} } = JSON.parse(readFileSync(manifest, 'utf8'));
  return ['preinstall', 'install', 'postinstall'].some((name) => name in scripts);
}

/** Fits on some of PACS's photographs, and classifies others twice from the saved file. */
async function fitPhotographs(project: Project): Promise<void> {
  const archive = join(DATA, 'pacs.zip');
  if (!existsSync(archive))
    return console.log('        skipped uq fit on photographs: UQ_DATA has no pacs.zip');
  const files = await listImages(archive);
  for (const name of ['dog', 'guitar', 'house']) {
    const chosen = files.filter(({ path }) => path.includes(`/photo/${name}/`)).slice(0, 30);
    for (const [i, file] of chosen.entries())
      await writeWhole(
        join(project.folder, i < 24 ? `photos/${name}/${i}.jpg` : `new/${name}-${i}.jpg`),
        await readTreeFile(file),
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

async function fitTexts(project: Project): Promise<void> {
  const rows = Array.from({ length: 40 }, (_, i) => [
    `will it rain on day ${i},weather`,
    `send ${i} dollars to my account,money`,
  ]);
  project.write('texts.csv', ['text,label', ...rows.flat()].join('\n'));
  project.write('new.csv', 'text\nis a storm coming tomorrow\npay ten euros into the bank\n');
  await project.uq('fit', 'texts.csv', '--text-column', 'text', '--out', 'texts.safetensors');
  match(await project.uq('predict', 'texts.safetensors', 'new.csv'), /\n0,weather,.*\n1,money,/);
}

/** Throws unless the installed command fits a table, texts and pictures, and answers from what it saved. */
export async function fitEachKind(project: Project): Promise<void> {
  const rows = Array.from({ length: 200 }, (_, i) => [
    i % 2 ? 'dog' : 'cat',
    Math.sin(i),
    4 * (i % 2) + Math.cos(i),
  ]);
  project.write('table.csv', ['label,height,weight', ...rows].join('\n'));
  await project.uq('fit', 'table.csv', '--out', 'table.safetensors');
  match(await project.uq('predict', 'table.safetensors', 'table.csv'), /\n0,cat,.*\n1,dog,/);
  await fitTexts(project);
  await fitPhotographs(project);
}

/** Throws unless the one tarball of @uq/cli is small, runs no script to install, and works. */
export async function checkCommand(project: Project, tarballs: ReadonlyMap<string, string>): Promise<void> {
  const files = filesIn(await project.installGlobally(tarballs.get('@uq/cli') as string));
  const megabytes = files.reduce((sum, path) => sum + lstatSync(path).size, 0) / 1e6;
  console.log(`        @uq/cli installs ${Math.round(megabytes)} MB`);
  ok(megabytes < MAX_MEGABYTES, `It takes over ${MAX_MEGABYTES} MB.`);
  deepEqual(
    files.filter((path) => basename(path) === 'package.json' && hasInstallScript(path)),
    [],
  );

  const rows = Array.from({ length: 200 }, (_, i) => [i % 2 ? 'dog' : 'cat', Math.sin(i), 2 * (i % 2) - 1]);
  project.write('a.csv', ['label,cat,dog', ...rows].join('\n'));
  await project.uq('calibrate', 'a.csv', '--out', 'predictor.json');
  match(await project.uq('predict', 'predictor.json', 'a.csv'), /^row,size,set\n0,\d,/);
  match(await project.uq('evaluate', 'a.csv'), /has 200 rows of logits/);
  match(await project.uq('labels', 'a.csv'), /^row,/);
  await fitEachKind(project);
  await rejects(project.uq('bench'), /npm install @uq\/bench/);
}

/** Both packages have a `uq`, and a package manager may link either. Throws unless each then has the benchmark. */
export async function checkBothCommands(
  project: Project,
  tarballs: ReadonlyMap<string, string>,
): Promise<void> {
  await project.run('npm', 'install', tarballs.get('@uq/cli') as string);
  for (const id of ['cli', 'bench'])
    match(await project.run('node', `node_modules/@uq/${id}/bin/uq.js`, 'bench', '--help'), /--profile/);
}
