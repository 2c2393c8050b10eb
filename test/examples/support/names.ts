import ts from 'typescript';

const parse = (code: string) => ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest).statements;

function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}

function namesOf(statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  }
  if (ts.isImportDeclaration(statement)) {
    const { name, namedBindings: named } = statement.importClause ?? {};
    const bindings = !named ? [] : ts.isNamedImports(named) ? named.elements : [named];
    return [...(name ? [name.text] : []), ...bindings.map((binding) => binding.name.text)];
  }
  const { name } = statement as ts.DeclarationStatement;
  return name ? [name.text] : [];
}

const isExported = (statement: ts.Statement) =>
  ts.canHaveModifiers(statement) &&
  ts.getModifiers(statement)?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);

/** The names that a module declares or imports at its top level. */
export const declaredNames = (code: string): string[] => parse(code).flatMap(namesOf);

/** Those that it declares with `export`. */
export const exportedNames = (code: string): string[] => parse(code).filter(isExported).flatMap(namesOf);

/** The packages that it imports, without Node's own modules. */
export function importedPackages(code: string): string[] {
  return ts
    .preProcessFile(code, true, true)
    .importedFiles.flatMap(({ fileName }) => /^(@[^/]+\/)?[\w-]+(?=\/|$)/.exec(fileName)?.[0] ?? []);
}
