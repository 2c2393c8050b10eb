// Installs the packages as a new user would, in empty folders outside the checkout, and uses them.
// It needs the npm registry. The installs from git take the last commit, not the working tree.
import { equal } from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command } from 'commander';
import { checkBundle } from './install/browser-bundle.ts';
import { nodeRelease } from './install/node-release.ts';
import { Project } from './install/project.ts';
import { loadBothWays, runBench, runExamples } from './install/usage.ts';
import { installedPackages } from './support/examples.ts';
import { pack } from './support/pack.ts';
import { pnpm } from './support/run.ts';
import { entryPoints, packageNamed, packages, root, withSiblings } from './support/workspace.ts';

const options = new Command('pnpm check:install')
  .option('--node <majors...>', 'the versions of Node to install the tarballs on', ['20', '24'])
  .option('--tables <ids>', 'the tables that `uq bench` makes (default: all)')
  .parse()
  .opts<{ node: string[]; tables?: string }>();

const benchFlags = options.tables ? ['--tables', options.tables] : [];
const scratch = mkdtempSync(join(tmpdir(), 'uq-install-'));
const tarballs = new Map(packages.map((item) => [item.manifest.name, pack(item, scratch)]));
const repository = `git+${pathToFileURL(resolve(root))}`;
const readmeOf = (folder: string) => readFileSync(join(folder, 'README.md'), 'utf8');
const counts = { passed: 0, failed: 0 };

/** Runs one check in a new project, which is kept only if the check fails. */
function check(title: string, body: (project: Project) => void, node?: string): void {
  const project = new Project(mkdtempSync(join(scratch, 'project-')), node);
  const start = performance.now();
  try {
    body(project);
    rmSync(project.folder, { recursive: true });
    console.log(`ok      ${title} (${Math.round((performance.now() - start) / 1000)} s)`);
    counts.passed++;
  } catch (error) {
    console.log(`FAILED  ${title}, in ${project.folder}\n${error}`);
    counts.failed++;
  }
}

/** Follows a README's `npm i` line, with tarballs in place of the @uq packages and of those that they need. */
function installAsTold(project: Project, readme: string): void {
  const names = withSiblings(installedPackages(readme));
  project.run('npm', 'install', ...names.map((name) => tarballs.get(name) ?? name));
}

for (const major of options.node) {
  const node = nodeRelease(major, join(scratch, `node-${major}`));
  for (const item of packages) {
    const readme = readmeOf(item.folder);
    const use = (project: Project) => {
      installAsTold(project, readme);
      runExamples(project, readme);
      if (item.id === 'bench') runBench(project, benchFlags);
      // Its README installs no TensorFlow.js, which three of its entry points need.
      if (item.id === 'tensor-utils') installAsTold(project, readmeOf(packageNamed('@uq/edl').folder));
      loadBothWays(project, item);
      if (item.id !== 'bench')
        for (const entry of entryPoints(item)) checkBundle(project.folder, entry.specifier);
    };
    const last = item.id === 'bench' ? 'npx uq bench' : 'browser bundle';
    check(`Node ${major}, ${item.manifest.name}: npm install, README, ESM and CJS, ${last}`, use, node);
  }
}

check('npm install from git: the uq command', (project) => {
  project.run('npm', 'install', repository);
  equal(project.uq('--version').trim(), packageNamed('@uq/bench').manifest.version);
  runBench(project, benchFlags);
});

check('pnpm add from git: @uq/conformal', (project) => {
  const conformal = packageNamed('@uq/conformal');
  project.run(...pnpm, 'add', `${repository}#path:packages/conformal`);
  for (const folder of [root, conformal.folder]) runExamples(project, readmeOf(folder));
  loadBothWays(project, conformal);
});

console.log(`${counts.passed} passed, ${counts.failed} failed`);
if (counts.failed === 0) rmSync(scratch, { recursive: true });
else process.exitCode = 1;
