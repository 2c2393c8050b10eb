import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { linkInto } from '../../../scripts/support/pack.ts';
import { root } from '../../../scripts/support/workspace.ts';
import { available } from '../../../test-support/optional.ts';

/** Where install-transformers.ts installs. */
export const transformersFolder = join(root, 'node_modules/.cache/uq-transformers');

/** The libraries that an example may import and a checkout may lack, each with the folder that installs it. */
const optional: Record<string, string> = {
  'onnxruntime-node': join(root, 'packages/bench'),
  '@huggingface/transformers': transformersFolder,
};

/** Whether examples can import a package. Only an optional one may be absent. */
export function hasLibrary(name: string): boolean {
  return !(name in optional) || available(name, existsSync(join(optional[name], 'node_modules', name)));
}

/** Links the optional libraries that are installed into a project. */
export function linkLibraries(project: string): void {
  for (const name of Object.keys(optional).filter(hasLibrary)) linkInto(project, name, optional[name]);
}
