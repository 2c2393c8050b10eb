import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The fields of a package.json that the scripts read. */
export interface Manifest {
  name: string;
  version: string;
  bin?: Record<string, string>;
  scripts?: Record<string, string>;
  files: string[];
  exports: Record<string, unknown>;
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

/** One published package of this repository. */
export interface WorkspacePackage {
  /** Its folder's name, such as `conformal`. */
  id: string;
  folder: string;
  manifest: Manifest;
}

/** The repository's folder. */
export const root: string = fileURLToPath(new URL('../..', import.meta.url));

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

export const packages: readonly WorkspacePackage[] = readdirSync(join(root, 'packages'), {
  withFileTypes: true,
})
  .filter((entry) => entry.isDirectory())
  .map(({ name: id }) => {
    const folder = join(root, 'packages', id);
    return { id, folder, manifest: readManifest(folder) };
  });

/** The packages that bundle for a browser. The others need Node. */
export const browserPackages: readonly WorkspacePackage[] = packages.filter(
  ({ id }) => !['files', 'report', 'cli', 'bench'].includes(id),
);

/** One importable entry point. */
export interface EntryPoint {
  /** What users import, such as `@uq/tensor-utils/metrics`. */
  specifier: string;
  /** The name of its files in `dist`, such as `metrics` or `index`. */
  name: string;
  source: string;
}

/** The entry points that a package's `exports` lists. */
export function entryPoints({ folder, manifest }: WorkspacePackage): EntryPoint[] {
  return Object.keys(manifest.exports)
    .filter((path) => path !== './package.json')
    .map((path) => ({
      specifier: manifest.name + path.slice(1),
      name: path.slice(2) || 'index',
      source: join(folder, 'src', path, 'index.ts'),
    }));
}

export function packageNamed(name: string): WorkspacePackage {
  const found = packages.find(({ manifest }) => manifest.name === name);
  if (!found) throw new Error(`The workspace has no package named ${name}.`);
  return found;
}

/** These package names, and those of every workspace package that they depend on. */
export function withSiblings(names: readonly string[]): string[] {
  const isOurs = (name: string) => name.startsWith('@uq/');
  const all = new Set(names);
  for (const name of all) {
    if (!isOurs(name)) continue;
    for (const needed of Object.keys(packageNamed(name).manifest.dependencies ?? {})) {
      if (isOurs(needed)) all.add(needed);
    }
  }
  return [...all];
}
