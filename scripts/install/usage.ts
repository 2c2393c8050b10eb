// What a user does with an installed package. Each function throws unless it works.
import { deepEqual, ok } from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTable } from '@uq/bench';
import { checkOutput, examples } from '../support/examples.ts';
import { entryPoints, type WorkspacePackage } from '../support/workspace.ts';
import type { Project } from './project.ts';

/** Runs a README's examples in order, and compares what they print with what it says. `only` picks those that import it. */
export async function runExamples(project: Project, readme: string, only = ''): Promise<void> {
  const found = examples(readme).filter(({ code }) => code.includes(only));
  ok(found.length > 0, 'The README has no example.');
  for (const example of found) {
    project.write('example.mjs', example.code);
    checkOutput(example, await project.run('node', 'example.mjs'));
  }
}

/** Loads each entry point with `import` and with `require`, which must give the same names. */
export async function loadBothWays(project: Project, item: WorkspacePackage): Promise<void> {
  project.write(
    'load.cjs',
    `const names = (module) => Object.keys(module).sort();
    const required = names(require(process.argv[2]));
    import(process.argv[2]).then((module) => console.log(JSON.stringify([required, names(module)])));`,
  );
  for (const { specifier } of entryPoints(item)) {
    const [required, imported] = JSON.parse(await project.run('node', 'load.cjs', specifier));
    ok(imported.length > 0, `${specifier} exports nothing.`);
    deepEqual(required, imported);
  }
}

/** Runs `npx uq bench`, which must measure something, and write a report that holds each table. */
export async function runBench(project: Project, flags: readonly string[]): Promise<void> {
  await project.uq('bench', ...flags);
  const out = join(project.folder, 'bench-output');
  const report = readFileSync(join(out, 'report.html'), 'utf8');
  const files = readdirSync(join(out, 'tables')).filter((file) => file.endsWith('.json'));
  const tables = await Promise.all(files.map((file) => readTable(join(out, 'tables', file))));
  ok(
    tables.some(({ cells }) => cells.some(({ measured }) => measured !== null)),
    'Nothing was measured.',
  );
  for (const { id } of tables) ok(report.includes(`id="${id}"`), `The report lacks table ${id}.`);
}
