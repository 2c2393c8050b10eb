// Makes the repository's root an installable `uq` command, for `npm i git+…`. npm knows nothing of the pnpm
// workspace, so this builds each package with the root's tools and puts it where bench's imports will find it.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './support/run.ts';
import { packages, root } from './support/workspace.ts';

// For a git dependency, pnpm runs `prepack`. npm runs only `prepare`, which also follows every install in a checkout,
// but has `npm_package_resolved` only when npm packs the root.
if (process.env.npm_lifecycle_event === 'prepack' || process.env.npm_package_resolved) {
  const manager = [process.execPath, process.env.npm_execpath as string] as const;
  const modules = join(root, 'dist', 'node_modules');
  rmSync(modules, { recursive: true, force: true });
  for (const script of ['generate', 'bundle']) {
    for (const { folder } of packages) run([...manager, 'run', '--if-present', script], folder);
  }
  for (const { folder, manifest } of packages) {
    for (const part of ['package.json', ...manifest.files]) {
      cpSync(join(folder, part), join(modules, manifest.name, part), { recursive: true });
    }
  }
}
