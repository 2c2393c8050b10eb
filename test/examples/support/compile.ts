import { join, relative } from 'node:path';
import ts from 'typescript';
import { root } from '../../../scripts/support/workspace.ts';
import type { WrittenPage } from './write-page.ts';

const options: ts.CompilerOptions = {
  strict: true,
  allowJs: true,
  checkJs: true,
  noImplicitOverride: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  rewriteRelativeImportExtensions: true,
  types: ['node'],
  typeRoots: [join(root, 'node_modules/@types')],
};

/**
 * Checks all pages as one strict program, and writes each TypeScript file's JavaScript beside it.
 *
 * @returns Each page's type errors, by its path.
 */
export function compile(project: string, pages: readonly WrittenPage[]): Map<string, string[]> {
  const filesOf = ({ setup, examples }: WrittenPage) =>
    [setup ?? [], examples.map(({ file }) => file)].flat();
  const program = ts.createProgram(pages.flatMap(filesOf), { ...options, suppressOutputPathCheck: true });
  const own = program.getSourceFiles().filter(({ fileName }) => !fileName.includes('/node_modules/'));
  for (const source of own) if (source.fileName.endsWith('.ts')) program.emit(source);

  function errorsIn(file: string): string[] {
    const source = program.getSourceFile(file) as ts.SourceFile;
    const found = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    return found.map(({ start = 0, messageText }) => {
      const line = source.getLineAndCharacterOfPosition(start).line + 1;
      return `${relative(project, file)}:${line} ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    });
  }
  return new Map(pages.map((page) => [page.path, filesOf(page).flatMap(errorsIn)]));
}
