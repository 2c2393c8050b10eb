// Installs the packages as a new user would, in empty folders outside the checkout, and uses them.
// It needs the npm registry.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { type Check, gitChecks, tarballCheck } from './install/checks.ts';
import { nodeRelease } from './install/node-release.ts';
import { Project } from './install/project.ts';
import { packForUsers } from './support/pack.ts';
import { packageNamed, packages } from './support/workspace.ts';

const options = new Command('pnpm check:install')
  .option('--node <majors...>', 'the versions of Node to install the tarballs on', ['20', '24'])
  .option('--packages <ids...>', 'install only these tarballs, such as cli, and nothing from git')
  .option('--tables <ids>', 'the tables that `uq bench` makes (default: all)')
  .option('--max-steps <count>', 'cut each of its trainings to this many steps')
  .parse()
  .opts<{ node: string[]; packages?: string[]; tables?: string; maxSteps?: string }>();

const benchFlags = [
  ...(options.tables ? ['--tables', options.tables] : []),
  ...(options.maxSteps ? ['--max-steps', options.maxSteps] : []),
];
const scratch = mkdtempSync(join(tmpdir(), 'uq-install-'));
const tarballs = new Map(packages.map((item) => [item.manifest.name, packForUsers(item, scratch)]));

const chosen = options.packages?.map((id) => packageNamed(`@uq/${id}`));
const waiting = chosen ? [] : gitChecks(benchFlags);
for (const major of options.node) {
  const node = await nodeRelease(major, join(scratch, `node-${major}`));
  for (const item of chosen ?? packages) {
    const { title, body } = tarballCheck(item, tarballs, benchFlags);
    waiting.push({ title: `Node ${major}: ${title}`, node, body });
  }
}

const counts = { passed: 0, failed: 0 };

/** A check's project is kept only if it fails. */
async function attempt({ title, node, body }: Check): Promise<void> {
  const project = new Project(mkdtempSync(join(scratch, 'project-')), node);
  const start = performance.now();
  try {
    await body(project);
    rmSync(project.folder, { recursive: true });
    console.log(`ok      ${title} (${Math.round((performance.now() - start) / 1000)} s)`);
    counts.passed++;
  } catch (error) {
    console.log(`FAILED  ${title}, in ${project.folder}\n${error}`);
    counts.failed++;
  }
}

async function work(): Promise<void> {
  for (let next = waiting.shift(); next; next = waiting.shift()) await attempt(next);
}

// Two at a time, as each keeps about one core busy.
await Promise.all([work(), work()]);
console.log(`${counts.passed} passed, ${counts.failed} failed`);
if (counts.failed === 0) rmSync(scratch, { recursive: true });
else process.exitCode = 1;
