import { join, resolve } from 'node:path';
import {
  Application,
  Logger,
  LogLevel,
  type ProjectReflection,
  TSConfigReader,
  type TypeDocOptions,
} from 'typedoc';
import { entryPoints, type WorkspacePackage } from '../scripts/support/workspace.ts';

/** Keeps each of typedoc's warnings and errors once. */
class ProblemLog extends Logger {
  constructor(private readonly problems: Set<string>) {
    super();
  }

  override log(message: string, level: LogLevel): void {
    if (level >= LogLevel.Warn) this.problems.add(message);
  }
}

/** The API as typedoc models it, with a module for each entry point. */
export interface Api {
  app: Application;
  project: ProjectReflection;
  /** What typedoc has found wrong so far. Rendering may add to it. */
  problems: Set<string>;
}

/**
 * Reads the packages' entry points, and checks that all they export is documented, that each type they show is exported,
 * and that each `{@link}` resolves. What several entries export gets its page under the first.
 */
export async function readApi(
  workspace: string,
  packages: readonly WorkspacePackage[],
  options: TypeDocOptions = {},
): Promise<Api> {
  const entries = packages.flatMap(entryPoints);
  const app = await Application.bootstrap(
    {
      entryPoints: entries.map(({ source }) => source.replaceAll('\\', '/')),
      tsconfig: join(workspace, 'tsconfig.json'),
      displayBasePath: workspace,
      readme: 'none',
      disableGit: true,
      disableSources: true,
      skipErrorChecking: true,
      alwaysCreateEntryPointModule: true,
      excludeExternals: true,
      excludeInternal: true,
      validation: { notDocumented: true, notExported: true, invalidLink: true, invalidPath: true },
      ...options,
    },
    [new TSConfigReader()],
  );
  const problems = new Set<string>();
  app.logger = new ProblemLog(problems);
  app.options.setValue('requiredToBeDocumented', [
    ...app.options.getValue('requiredToBeDocumented'),
    'Module',
  ]);

  const found = app.getEntryPoints() ?? [];
  const named = entries.map(({ source, specifier }) => {
    const entry = found.find(({ sourceFile }) => resolve(sourceFile.fileName) === source);
    if (!entry) throw new Error(`typedoc cannot read ${specifier}. ${[...problems].join(' ')}`);
    return { ...entry, displayName: specifier };
  });
  await app.initializeRepositories(named);
  const project = app.converter.convert(named);

  // typedoc looks for missing comments and missing exports only in the package that the project is named after.
  for (const { manifest } of packages) {
    project.packageName = manifest.name;
    app.validate(project);
  }
  return { app, project, problems };
}
