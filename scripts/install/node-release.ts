import { equal } from 'node:assert/strict';
import { join } from 'node:path';
import { Project } from './project.ts';

/** The executable of a major version of Node: this one, or the npm package `node` installed in `folder`. */
export async function nodeRelease(major: string, folder: string): Promise<string> {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  await new Project(folder).run('npm', 'install', `node@${major}`);
  const node = join(folder, 'node_modules', 'node', 'bin', 'node');
  const version = await new Project(folder, node).run('node', '--version');
  equal(version.split('.')[0], `v${major}`);
  return node;
}
