import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { entryPoints, packages, root } from '../scripts/support/workspace.ts';

const page = readFileSync(join(root, 'docs/architecture.md'), 'utf8');

/** The packages that each may import, from the first table of docs/architecture.md. */
function documentedArrows(): Record<string, string[]> {
  const [, table] = page.split(/^\| Package .*\n.*\n/m);
  const rows = table.slice(0, table.indexOf('\n\n')).split('\n');
  const names = (cell: string) => [...cell.matchAll(/`([\w-]+)`/g)].map(([, name]) => name);
  return Object.fromEntries(
    rows.map((row) => row.split('|')).map((cells) => [names(cells[1])[0], names(cells[3]).sort()]),
  );
}

const sources = packages.flatMap(({ id, folder }) =>
  readdirSync(join(folder, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => {
      const text = readFileSync(join(folder, 'src', name), 'utf8');
      const imports = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
      return { id, path: `${id}/src/${name.replaceAll('\\', '/')}`, text, imports };
    }),
);
const imports = sources.flatMap(({ id, path, imports }) =>
  imports.map((specifier) => ({ id, path, specifier })),
);
const betweenPackages = imports.filter(({ specifier }) => specifier.startsWith('@uq/'));
const arrows = documentedArrows();

describe('docs/architecture.md', () => {
  it('lists the packages that each one imports', () => {
    const importedBy = (id: string) =>
      new Set(betweenPackages.filter((one) => one.id === id).map(({ specifier }) => specifier.split('/')[1]));
    expect(Object.fromEntries(packages.map(({ id }) => [id, [...importedBy(id)].sort()]))).toEqual(arrows);
  });

  it('names files and folders that exist', () => {
    const paths = page.match(/(?<=`)(?!src\/|docs\/site|tensor-utils)[\w-]+\/[\w./-]*(?=`)/g) ?? [];
    expect(paths).toContain('test/architecture.test.ts');
    expect(paths.filter((path) => !existsSync(join(root, path)))).toEqual([]);
  });

  it('has arrows that point one way, up its table', () => {
    const order = Object.keys(arrows);
    for (const [i, id] of order.entries())
      expect(order.slice(0, i), id).toEqual(expect.arrayContaining(arrows[id]));
  });
});

describe('the source', () => {
  it('imports another package only through an entry point', () => {
    const entries = packages.flatMap(entryPoints).map(({ specifier }) => specifier);
    expect(betweenPackages.filter(({ specifier }) => !entries.includes(specifier))).toEqual([]);
  });

  it('has no relative import that leaves its package', () => {
    const leaving = imports.filter(
      ({ id, path, specifier }) =>
        specifier.startsWith('.') && !posix.join(path, '..', specifier).startsWith(`${id}/`),
    );
    expect(leaving).toEqual([]);
  });

  it("uses Node's own modules in bench and the backend, and nowhere else", () => {
    const users = sources
      .filter(
        ({ text, imports }) => imports.some(isBuiltin) || /\b(nodeModule|getBuiltinModule)\(/.test(text),
      )
      .map(({ path }) => /^(bench|tensor-utils\/src\/backend)\//.exec(path)?.[1] ?? path);
    expect(new Set(users)).toEqual(new Set(['bench', 'tensor-utils/src/backend']));
  });

  it('asks which engine runs only in the backend', () => {
    const askers = sources
      .filter(({ id, text }) => id !== 'bench' && /\bgetBackend\(/.test(text))
      .map(({ path }) => /^tensor-utils\/src\/backend\//.exec(path)?.[0] ?? path);
    expect(new Set(askers)).toEqual(new Set(['tensor-utils/src/backend/']));
  });
});
