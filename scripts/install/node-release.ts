import { equal } from 'node:assert/strict';
import { join } from 'node:path';
import { Project } from './project.ts';

/** The executable of a major version of Node: this one, or the npm package `node` installed in `folder`. */
export function nodeRelease(major: string, folder: string): string {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  new Project(folder).run('npm', 'install', `node@${major}`);
  const node = join(folder, 'node_modules', 'node', 'bin', 'node');
  equal(new Project(folder, node).run('node', '--print', 'parseInt(process.versions.node)').trim(), major);
  return node;
}
