import { readdirSync } from 'node:fs';
import { join, posix, sep } from 'node:path';

/** The Markdown files in a folder of the workspace and below it, apart from the built site's. */
export function markdownFiles(workspace: string, folder: string): string[] {
  return readdirSync(join(workspace, folder), { recursive: true, encoding: 'utf8' })
    .map((name) => posix.join(folder, name.replaceAll(sep, '/')))
    .filter((path) => path.endsWith('.md') && !path.startsWith('docs/site/'))
    .sort();
}
