// Builds the root's `uq` for prepare-command.mjs. npm knows nothing of the pnpm workspace, so this builds each package
// with the root's tools, and puts it in `dist/node_modules`. The libraries go there too, since those that npm installs
// beside a global package from git are lost with its temporary clone.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './support/run.ts';
import { copySiblings, outsideDependencies } from './support/standalone.ts';
import { packageNamed, packages, root, withSiblings } from './support/workspace.ts';

const manager = [process.execPath, process.env.npm_execpath as string] as const;
for (const script of ['generate', 'bundle']) {
  for (const { folder, manifest } of packages)
    if (manifest.scripts?.[script]) run([...manager, 'run', script], folder);
}

const dist = join(root, 'dist');
rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
writeFileSync(join(dist, 'package.json'), JSON.stringify(outsideDependencies(packageNamed('@uq/bench'))));
const npm = /npm-cli\.js$/.test(manager[1]) ? manager : (['npm'] as const);
const flags = ['--ignore-scripts', '--no-bin-links', '--no-package-lock', '--no-audit', '--no-fund'];
run([...npm, 'install', '--prefix', dist, ...flags], dist);
copySiblings(root, withSiblings(['@uq/bench']));
