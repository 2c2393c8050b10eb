import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { examples, installedPackages } from '../../scripts/support/examples.ts';
import { compile } from './support/compile.ts';
import { escapes } from './support/escapes.ts';
import { hasLibrary, hasModels } from './support/libraries.ts';
import { importedPackages } from './support/names.ts';
import {
  commentedSources,
  type Page,
  packageReadmes,
  pages,
  readPage,
  setupsFolder,
} from './support/pages.ts';
import { createProject } from './support/project.ts';
import { runPage, runTogether } from './support/run-page.ts';
import { type WrittenPage, writePage } from './support/write-page.ts';

const importsOf = ({ markdown }: Page) => examples(markdown).flatMap(({ code }) => importedPackages(code));
const canRun = (page: Page) =>
  importsOf(page).every(hasLibrary) && examples(page.markdown).every(({ code }) => hasModels(code));
const withExamples = pages.filter(({ markdown }) => examples(markdown).length > 0);

/** These need a fitted model's file, and a client or a browser, so recipes.test.ts runs them. */
const RUN_ELSEWHERE = ['docs/installing.md', 'docs/recipes/service.md', 'docs/recipes/page.md'];

const block = (language: string, ...lines: string[]) => `\`\`\`${language}\n${lines.join('\n')}\n\`\`\`\n`;
const rowsNeeded = "import { rowsNeeded } from '@uq/conformal';";

/** Pages with one fault each. They are compiled with the real ones. */
const faulty = {
  wrongType: block('js', rowsNeeded, "rowsNeeded({ alpha: '0.1' });"),
  notStrict: block('ts', 'const double = (x) => 2 * x;'),
  leaningProgram: block('ts', 'const rows = 9;') + block('js', 'rows;'),
  throwingProgram: block('js', rowsNeeded, 'rowsNeeded({ alpha: 2 });'),
  throwingFragment: block('ts', rowsNeeded) + block('ts', 'rowsNeeded({ alpha: 2 });'),
  exitingFragment: block('ts', 'process.exit(0);') + block('ts', 'throw new Error();'),
  wrongComment: block('ts', rowsNeeded) + block('ts', 'console.log(rowsNeeded({ alpha: 0.1 })); // 10'),
  wrongText: block('js', 'console.log(9);') + block('text', '10'),
  unstated: block('js', 'console.log(9);'),
};

let project: string;
let written: Record<string, WrittenPage>;
let typeErrors: Map<string, string[]>;

beforeAll(() => {
  project = createProject();
  cpSync(setupsFolder, join(project, 'setups'), { recursive: true });
  const faultyPages = Object.entries(faulty).map(([path, markdown]) => ({ path, markdown }));
  const all = [...[...withExamples, ...commentedSources].filter(canRun), ...faultyPages].map((page) =>
    writePage(project, page),
  );
  written = Object.fromEntries(all.map((page) => [page.path, page]));
  typeErrors = compile(project, all);
});

afterAll(() => rmSync(project, { recursive: true }));

const printed = new Map<string, Promise<string[]>>();

/** Runs a page once, however many tests ask. */
function run(path: string): Promise<string[]> {
  if (!printed.has(path)) printed.set(path, runPage(written[path]));
  return printed.get(path);
}

it.each(pages)('no code of $path escapes the checks', ({ markdown }) => {
  expect(escapes(markdown)).toEqual([]);
});

for (const page of withExamples) {
  describe.skipIf(!canRun(page))(`the examples of ${page.path}`, () => {
    it('have no type error', () => expect(typeErrors.get(page.path)).toEqual([]));
    if (!RUN_ELSEWHERE.includes(page.path)) it('print what they state', () => run(page.path));
  });
}

describe('the examples in doc comments', () => {
  for (const page of commentedSources) {
    it.skipIf(!canRun(page))(`are whole programs with no type error in ${page.path}`, () => {
      expect(new Set(examples(page.markdown).map(({ language }) => language))).toEqual(new Set(['js']));
      expect([...escapes(page.markdown), ...typeErrors.get(page.path)]).toEqual([]);
    });
  }

  it('print what they state', () =>
    runTogether(
      project,
      commentedSources.filter(canRun).flatMap(({ path }) => written[path].examples),
    ));
});

const recipes = pages.filter(({ path }) => path.startsWith('docs/recipes/'));

it.each([...packageReadmes, ...recipes])('$path installs what it imports', (page) => {
  const installed = page.markdown.split(/^(?=```sh)/m).flatMap(installedPackages);
  expect(installed).toEqual(expect.arrayContaining(importsOf(page)));
});

// @uq/cli has nothing to import. commands.test.ts runs its README.
const libraryReadmes = packageReadmes.filter(({ path }) => path !== 'packages/cli/README.md');

it.each(libraryReadmes)('$path shows its package in whole programs, with their output', (page) => {
  const programs = examples(page.markdown);
  expect(programs.length).toBeGreaterThan(0);
  expect(programs.filter(({ language, output }) => language !== 'js' || !output)).toEqual([]);
  expect(importsOf(page)).toContain(`@uq/${page.path.split('/')[1]}`);
});

it("GEM's README, in under 20 lines, gets the same scores from a model that another process saved", async () => {
  const { path, markdown } = readPage('packages/gem/README.md');
  expect(examples(markdown).flatMap(({ code }) => code.split('\n')).length).toBeLessThan(20);
  const [trained, loaded] = (await run(path)).map((output) => output.match(/\d\.\d{6,}(e-\d+)?/g));
  expect(trained).toHaveLength(2);
  expect(loaded).toEqual(trained);
});

describe('the harness', () => {
  it.each([
    ['wrongType', /:3 Type 'string' is not assignable to type 'number'/],
    ['notStrict', /:2 Parameter 'x' implicitly has an 'any' type/],
    ['leaningProgram', /:5 Cannot find name 'rows'/],
  ])('finds the type error of %s', (path, error) => {
    expect(typeErrors.get(path)).toEqual([expect.stringMatching(error)]);
  });

  it.each([
    ['throwingProgram', /INVALID_OPTION/],
    ['throwingFragment', /INVALID_OPTION/],
    ['exitingFragment', /line-2.ts ends the process/],
    ['wrongComment', /line 5 states:\n10\nbut prints:\n9/],
    ['wrongText', /line 2 states:\n10\nbut prints:\n9/],
    ['unstated', /states:\n\(nothing\)\nbut prints:\n9/],
  ])('fails to run %s', async (path, error) => {
    expect(typeErrors.get(path)).toEqual([]);
    await expect(run(path)).rejects.toThrow(error);
  });

  it.each([
    block('', 'f();'),
    block('typescript', 'f();'),
    block('ts', '// @ts-nocheck'),
    block('js', 'f(); // [1, 2]'),
    block('js', 'f(); // 0.5'),
  ])('does not let %j escape', (markdown) => {
    expect(escapes(markdown)).toHaveLength(1);
  });
});
