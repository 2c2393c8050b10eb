// Builds the root's `uq` for prepare-command.mjs. npm knows nothing of the pnpm workspace, so this builds each package
// with the root's tools, and puts it where bench's imports will find it.
import { run } from './support/run.ts';
import { copySiblings } from './support/standalone.ts';
import { packages, root, withSiblings } from './support/workspace.ts';

const manager = [process.execPath, process.env.npm_execpath as string] as const;
for (const script of ['generate', 'bundle']) {
  for (const { folder } of packages) run([...manager, 'run', '--if-present', script], folder);
}
copySiblings(root, withSiblings(['@uq/bench']));
