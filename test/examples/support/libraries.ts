import { existsSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../../../scripts/support/workspace.ts';
import { available } from '../../../test-support/optional.ts';

/** Where install-transformers.ts installs. */
export const transformersFolder = join(root, 'node_modules/.cache/uq-transformers');

/** The libraries that an example may import and a checkout may lack, each with the folder that installs it. */
const optional: Record<string, string> = {
  'onnxruntime-node': join(root, 'packages/bench'),
  '@huggingface/transformers': transformersFolder,
};

const installedAt = (name: string) => join(optional[name], 'node_modules', name);

/** Whether examples can import a package. Only an optional one may be absent. */
export function hasLibrary(name: string): boolean {
  return !(name in optional) || available(name, existsSync(installedAt(name)));
}

/** Links the optional libraries that are installed into a project. */
export function linkLibraries(project: string): void {
  for (const name of Object.keys(optional).filter(hasLibrary)) {
    const link = join(project, 'node_modules', name);
    if (existsSync(link)) continue;
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(installedAt(name)), link, 'junction');
  }
}
