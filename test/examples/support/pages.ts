import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { markdownFiles } from '../../../scripts/support/markdown-files.ts';
import { packages, root } from '../../../scripts/support/workspace.ts';

/** A Markdown page, by its path in the repository. */
export interface Page {
  path: string;
  markdown: string;
}

export const readPage = (path: string): Page => ({ path, markdown: readFileSync(join(root, path), 'utf8') });

export const packageReadmes: Page[] = packages.map(({ id }) => readPage(`packages/${id}/README.md`));

/** Every page that users read. */
export const pages: Page[] = [
  readPage('README.md'),
  ...packageReadmes,
  ...markdownFiles(root, 'docs').map(readPage),
];

export const setupsFolder = join(root, 'test/examples/setups');

/** A guide's set-up, if it has one: `docs/prediction-sets/drift.md` has `drift.ts` in {@link setupsFolder}. */
export function setupOf({ path }: Page): string | undefined {
  const file = path.replace(/^docs\/(.*)\.md$/, '$1.ts');
  return file !== path && existsSync(join(setupsFolder, file)) ? file : undefined;
}
