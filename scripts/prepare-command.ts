// Makes the repository's root an installable `uq` command, for `npm i git+…`. npm knows nothing of the pnpm
// workspace, so this builds each package with the root's tools and puts it where bench's imports will find it.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './support/run.ts';
import { packages, root } from './support/workspace.ts';

// `prepare` also runs after every install in a checkout. Only when npm packs the root does it set this.
if (process.env.npm_package_resolved) {
  const npm = [process.execPath, process.env.npm_execpath as string] as const;
  const modules = join(root, 'dist', 'node_modules');
  rmSync(modules, { recursive: true, force: true });
  for (const script of ['generate', 'bundle']) {
    for (const { folder } of packages) run([...npm, 'run', '--if-present', script], folder);
  }
  for (const { folder, manifest } of packages) {
    for (const part of ['package.json', ...manifest.files]) {
      cpSync(join(folder, part), join(modules, manifest.name, part), { recursive: true });
    }
  }
}
