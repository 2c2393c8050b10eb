import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Example, examples } from '../../../scripts/support/examples.ts';
import { declaredNames, exportedNames } from './names.ts';
import { type Page, setupOf } from './pages.ts';

/** An example as a module of the project, with its code on the lines that it has in its page. */
interface WrittenExample extends Example {
  file: string;
}

/** A page's examples in a folder of their own, which is also where they run. */
export interface WrittenPage {
  path: string;
  folder: string;
  setup?: string;
  examples: WrittenExample[];
}

/** The module that each name in scope comes from. */
type Scope = Map<string, string>;

/** A fragment imports what it does not declare, and passes on what it does. */
function linkFragment(code: string, file: string, scope: Scope): [before: string, after: string] {
  const [declared, exported] = [declaredNames(code), exportedNames(code)];
  const imports = [...scope]
    .filter(([name]) => !declared.includes(name))
    .map(([name, source]) => `import { ${name} } from ${JSON.stringify(source.replace(/ts$/, 'js'))};`);
  for (const name of declared) scope.set(name, file);
  return [imports.join(' '), `export { ${declared.filter((name) => !exported.includes(name))} };`];
}

/**
 * Writes a page's examples into a project that holds the set-ups. A `js` block is a whole program, and is written as
 * it is. A `ts` block may also use the names of the page's set-up and of its earlier `ts` blocks.
 */
export function writePage(project: string, page: Page): WrittenPage {
  const folder = join(project, page.path);
  mkdirSync(folder, { recursive: true });
  const setupName = setupOf(page);
  const setup = setupName && join(project, 'setups', setupName);
  const scope: Scope = new Map();
  if (setup) for (const name of exportedNames(readFileSync(setup, 'utf8'))) scope.set(name, setup);

  const written = examples(page.markdown).map((example) => {
    const file = join(folder, `line-${example.line}.${example.language === 'js' ? 'mjs' : 'ts'}`);
    const [before, after] = example.language === 'ts' ? linkFragment(example.code, file, scope) : ['', ''];
    writeFileSync(file, `${before}${'\n'.repeat(example.line - 1)}${example.code}\n${after}\n`);
    return { ...example, file };
  });
  return { path: page.path, folder, setup, examples: written };
}

/** The address of the JavaScript that a file compiles to. */
export const compiledUrl = (file: string): string => pathToFileURL(file.replace(/\.ts$/, '.js')).href;
