import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { packages, root } from '../scripts/support/workspace.ts';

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

/** Each relative import as an arrow between two things of one folder, which are files or whole folders. */
const localArrows = imports
  .filter(({ specifier }) => specifier.startsWith('.'))
  .map(({ path, specifier }) => {
    const [from, to] = [path, posix.join(path, '..', specifier)].map((file) => file.split('/'));
    const depth = from.findIndex((name, i) => name !== to[i]) + 1;
    const upward = to.length === depth && from.length > depth;
    return {
      from: from.slice(0, depth).join('/'),
      to: to.slice(0, depth).join('/'),
      upward,
      text: `${path}: ${specifier}`,
    };
  });

function reachedFrom(start: string): Set<string> {
  const reached = new Set([start]);
  for (const node of reached) for (const { from, to } of localArrows) if (from === node) reached.add(to);
  return reached;
}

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
    const entries = packages.flatMap(({ manifest }) =>
      Object.keys(manifest.exports).map((path) => manifest.name + path.slice(1)),
    );
    expect(betweenPackages.filter(({ specifier }) => !entries.includes(specifier))).toEqual([]);
  });

  it('has no relative import that leaves its package', () => {
    const leaving = imports.filter(
      ({ id, path, specifier }) =>
        specifier.startsWith('.') && !posix.join(path, '..', specifier).startsWith(`${id}/`),
    );
    expect(leaving).toEqual([]);
  });

  it('has no folder that imports a file of a folder above it', () => {
    expect(localArrows.filter(({ upward }) => upward).map(({ text }) => text)).toEqual([]);
  });

  it('has no circle of imports between files or between folders, types included', () => {
    expect(localArrows.filter(({ from, to }) => reachedFrom(to).has(from)).map(({ text }) => text)).toEqual(
      [],
    );
  });

  it('has at most a third of its lines in any one package', () => {
    const written = sources.filter(({ path }) => !path.endsWith('.generated.ts'));
    const lines = (files: typeof sources) =>
      files.reduce((sum, { text }) => sum + text.split('\n').length - 1, 0);
    for (const { id } of packages)
      expect(lines(written.filter((file) => file.id === id)) / lines(written), id).toBeLessThanOrEqual(1 / 3);
  });

  it("uses Node's own modules in files, cli, bench, the backend, the thread pool, embed and the hub's cache, and nowhere else", () => {
    const users = sources
      .filter(
        ({ text, imports }) =>
          imports.some(isBuiltin) || /\b(nodeModule|getBuiltinModule)(\?\.)?\(/.test(text),
      )
      .map(
        ({ path }) =>
          /^(files|cli|bench|embed|tensor-utils\/src\/(?:backend|core\/wasm)|backbones\/src\/hub)\//.exec(
            path,
          )?.[1] ?? path,
      );
    expect(new Set(users)).toEqual(
      new Set([
        'files',
        'cli',
        'bench',
        'embed',
        'tensor-utils/src/backend',
        'tensor-utils/src/core/wasm',
        'backbones/src/hub',
      ]),
    );
  });

  it('asks which engine runs only in the backend', () => {
    const askers = sources
      .filter(({ id, text }) => id !== 'bench' && /\bgetBackend\(/.test(text))
      .map(({ path }) => /^tensor-utils\/src\/backend\//.exec(path)?.[0] ?? path);
    expect(new Set(askers)).toEqual(new Set(['tensor-utils/src/backend/']));
  });
});
