import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { pnpm, run } from './run.ts';
import { stageStandalone } from './standalone.ts';
import { packages, root, type WorkspacePackage } from './workspace.ts';

/** Differs whenever a file that goes into the package's tarball has changed. */
function stampOf({ folder, manifest }: WorkspacePackage): string {
  const inside = manifest.files.flatMap((part) =>
    readdirSync(join(folder, part), { recursive: true, encoding: 'utf8' }).map((path) => join(part, path)),
  );
  const stamps = ['package.json', 'README.md', ...inside].map((path) => [
    path,
    statSync(join(folder, path)).ctimeMs,
  ]);
  const versions = packages.map((item) => item.manifest.version);
  return createHash('sha256')
    .update(JSON.stringify([stamps, versions]))
    .digest('hex');
}

/**
 * Packs a package that is already built into `folder`, and returns the tarball's path. Its prepack build is skipped, as
 * that would rewrite files that tests are reading. Several tests need each tarball, so the last one is kept.
 */
export function pack(item: WorkspacePackage, folder: string): string {
  const tarball = join(folder, `uq-${item.id}.tgz`);
  const kept = join(root, 'node_modules/.cache/uq-tarballs', item.id, stampOf(item));
  if (existsSync(kept)) {
    copyFileSync(kept, tarball);
    return tarball;
  }
  run([...pnpm, 'pack', '--config.ignore-scripts=true', '--out', tarball], item.folder);
  mkdirSync(dirname(kept), { recursive: true });
  for (const name of readdirSync(dirname(kept)))
    if (!name.startsWith(basename(kept))) rmSync(join(dirname(kept), name), { force: true });
  copyFileSync(tarball, `${kept}.${process.pid}`);
  renameSync(`${kept}.${process.pid}`, kept);
  return tarball;
}

/** The tarball that users install. Those of the two packages with a `uq` hold every `@uq` package that they need. */
export function packForUsers(item: WorkspacePackage, folder: string): string {
  if (!item.manifest.bin) return pack(item, folder);
  const stage = mkdtempSync(join(tmpdir(), 'uq-pack-'));
  try {
    stageStandalone(item, join(stage, 'package'));
    const tarball = join(folder, `uq-${item.id}.tgz`);
    run(['tar', '-czf', tarball, 'package'], stage);
    return tarball;
  } finally {
    rmSync(stage, { recursive: true });
  }
}

/** Lets `project` import a package that `owner` has installed, unless the project has it already. */
export function linkInto(project: string, name: string, owner: string): void {
  const [installed, link] = [owner, project].map((folder) => join(folder, 'node_modules', name));
  if (existsSync(link) || !existsSync(installed)) return;
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(realpathSync(installed), link, 'junction');
}

/**
 * Gives `project` the packed packages with no network: each tarball is unpacked into its node_modules,
 * and what it declares that it needs is linked from the workspace's install.
 */
export function unpackInto(project: string, chosen: readonly WorkspacePackage[] = packages): void {
  const modules = join(project, 'node_modules');
  for (const item of chosen) {
    const target = join(modules, item.manifest.name);
    mkdirSync(target, { recursive: true });
    const tarball = pack(item, modules);
    run(['tar', '-xzf', tarball, '--strip-components=1'], target);
    rmSync(tarball);
    const { dependencies, optionalDependencies, peerDependencies } = item.manifest;
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies })) {
      if (!name.startsWith('@uq/')) linkInto(project, name, item.folder);
    }
  }
}
