// The `uq` command as one package. npm would look for its `@uq` dependencies on the registry, so their builds go into
// its own `dist/node_modules`, where Node finds them first, and it declares the libraries that they need.
import { cpSync, existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Manifest, packageNamed, root, type WorkspacePackage, withSiblings } from './workspace.ts';

/**
 * Libraries that are copied in part. The whole of onnxruntime-web is 145 MB, nearly all of it for browsers, and one of
 * its dependencies has an install script.
 */
const COPIED: Record<string, readonly string[]> = {
  'onnxruntime-web': [
    'ort.node.min.mjs',
    'ort.node.min.js',
    'ort-wasm-simd-threaded.mjs',
    'ort-wasm-simd-threaded.wasm',
  ].map((file) => `dist/${file}`),
};

/** What the copied parts import. */
const COPIED_NEED = ['onnxruntime-common'];

function copyParts(from: string, to: string, parts: readonly string[]): void {
  for (const part of ['package.json', ...parts])
    cpSync(join(from, part), join(to, part), { recursive: true });
}

/** Where a library is installed: in the package that needs it or, after npm's install, at the root. */
function installed(name: string): string {
  const places = [packageNamed('@uq/embed').folder, root].map((folder) => join(folder, 'node_modules', name));
  return realpathSync(places.find(existsSync) ?? places[0]);
}

/** Copies the built packages of these names, and the copied libraries, into `folder/dist/node_modules`. */
export function copySiblings(folder: string, names: readonly string[]): void {
  const modules = join(folder, 'dist', 'node_modules');
  for (const item of names.map(packageNamed))
    copyParts(item.folder, join(modules, item.manifest.name), item.manifest.files);
  for (const [name, parts] of Object.entries(COPIED)) copyParts(installed(name), join(modules, name), parts);
}

/** The libraries that a package needs from the registry, once its siblings are inside it. */
export function outsideDependencies({
  manifest,
}: WorkspacePackage): Pick<Manifest, 'dependencies' | 'optionalDependencies'> {
  const manifests = withSiblings([manifest.name]).map((name) => packageNamed(name).manifest);
  const gather = (field: 'dependencies' | 'optionalDependencies') =>
    manifests
      .flatMap((each) => Object.entries(each[field] ?? {}))
      .filter(([name]) => !name.startsWith('@uq/') && !(name in COPIED));
  const { dependencies } = JSON.parse(
    readFileSync(join(installed('onnxruntime-web'), 'package.json'), 'utf8'),
  );
  const exact = COPIED_NEED.map((name) => [name, dependencies[name]]);
  return {
    dependencies: Object.fromEntries([...gather('dependencies'), ...exact].sort()),
    optionalDependencies: Object.fromEntries(gather('optionalDependencies').sort()),
  };
}

/** Lays out a package that is already built in the empty `folder`, with all the `@uq` packages that it needs inside it. */
export function stageStandalone(item: WorkspacePackage, folder: string): void {
  const { name, files } = item.manifest;
  copyParts(item.folder, folder, [...files, 'README.md']);
  cpSync(join(root, 'LICENSE'), join(folder, 'LICENSE'));
  copySiblings(folder, withSiblings([name]).slice(1));
  const manifest = {
    ...item.manifest,
    ...outsideDependencies(item),
    scripts: undefined,
    devDependencies: undefined,
  };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
}
