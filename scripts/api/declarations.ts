import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import {
  browserPackages,
  type EntryPoint,
  entryPoints,
  root,
  type WorkspacePackage,
} from '../support/workspace.ts';

const typesOf = ({ folder }: WorkspacePackage, { name }: EntryPoint) => join(folder, 'dist', `${name}.d.ts`);

function configure(item: WorkspacePackage, entry: EntryPoint, scratch: string): ExtractorConfig {
  const silent = { default: { logLevel: ExtractorLogLevel.None } };
  const types = browserPackages.includes(item) ? [] : ['node'];
  const compilerOptions = {
    target: 'ES2022',
    module: 'ESNext',
    moduleResolution: 'Bundler',
    types,
    // The report needs the declarations' names resolved, and not all of their libraries checked.
    skipLibCheck: true,
    typeRoots: [join(root, 'node_modules/@types')],
  };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(item.folder, 'package.json'),
    configObject: {
      projectFolder: item.folder,
      mainEntryPointFilePath: typesOf(item, entry),
      compiler: { overrideTsconfig: { compilerOptions, files: [typesOf(item, entry)] } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: 'report',
        reportFolder: scratch,
        reportTempFolder: scratch,
        // A type that a signature shows can break a program even when it has no exported name.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

/** The declarations alone. The site checks the comments, and a change to one breaks nothing. */
function declarationsIn(report: string): string {
  const code = report.slice(report.indexOf('```ts') + 5, report.lastIndexOf('```'));
  return code
    .replace(/^ *\/\/.*\n/gm, '')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

/**
 * Every declaration that each entry point of some built packages exposes, by what users import. One compiler reads
 * them all, so they must be all for browsers or all for Node.
 */
export function declarations(items: readonly WorkspacePackage[]): Map<string, string> {
  const scratch = mkdtempSync(join(tmpdir(), 'uq-api-'));
  const entries = items.flatMap((item) => entryPoints(item).map((entry) => ({ item, entry })));
  const additionalEntryPoints = entries.map(({ item, entry }) => typesOf(item, entry));
  let compilerState: CompilerState | undefined;
  const read = ({ item, entry }: (typeof entries)[number]): [string, string] => {
    const config = configure(item, entry, scratch);
    compilerState ??= CompilerState.create(config, { additionalEntryPoints });
    Extractor.invoke(config, {
      compilerState,
      localBuild: true,
      messageCallback: (message) => {
        if (message.logLevel === ExtractorLogLevel.Error) throw new Error(message.text);
        message.handled = true;
      },
    });
    return [entry.specifier, declarationsIn(readFileSync(join(scratch, 'report.api.md'), 'utf8'))];
  };
  try {
    return new Map(entries.map(read));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
