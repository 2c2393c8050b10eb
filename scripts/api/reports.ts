import { fullProgram } from '../../packages/bench/src/program.ts';
import { browserPackages, packages } from '../support/workspace.ts';
import { commandLines } from './commands.ts';
import { declarations } from './declarations.ts';

function page(title: string, language: string, body: string): string {
  return `# ${title}\n\nWritten by \`pnpm api\`. A line that goes or changes may break users.\n\n\`\`\`${language}\n${body}\n\`\`\`\n`;
}

/** What `api/` should hold, by file name, given the packages as they are built now. */
export function apiReports(): Map<string, string> {
  const reports = new Map([['uq-command.md', page('uq', 'text', commandLines(fullProgram()).join('\n'))]]);
  const nodePackages = packages.filter((item) => !browserPackages.includes(item));
  for (const [specifier, text] of [...declarations(browserPackages), ...declarations(nodePackages)]) {
    reports.set(`${specifier.replace('@uq/', '').replace('/', '.')}.md`, page(specifier, 'ts', text));
  }
  return reports;
}
