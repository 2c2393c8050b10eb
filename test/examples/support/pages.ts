import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { packages, root } from '../../../scripts/support/workspace.ts';

/** A Markdown page, by its path in the repository. */
export interface Page {
  path: string;
  markdown: string;
}

export const readPage = (path: string): Page => ({ path, markdown: readFileSync(join(root, path), 'utf8') });

export const packageReadmes: Page[] = packages.map(({ id }) => readPage(`packages/${id}/README.md`));

const guides = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
  .map((path) => `docs/${path.replaceAll(sep, '/')}`)
  .filter((path) => path.endsWith('.md') && !path.startsWith('docs/site/'));

/** Every page that users read. */
export const pages: Page[] = [readPage('README.md'), ...packageReadmes, ...guides.sort().map(readPage)];

export const setupsFolder = join(root, 'test/examples/setups');

/** A guide's set-up, if it has one: `docs/drift.md` has `drift.ts` in {@link setupsFolder}. */
export function setupOf({ path }: Page): string | undefined {
  const file = path.replace(/^docs\/(.*)\.md$/, '$1.ts');
  return file !== path && existsSync(join(setupsFolder, file)) ? file : undefined;
}
