// `pnpm bench:speed [names…]` runs benchmarks/<name>/index.ts for each name, or for every such folder but quality.
// What follows a colon, as in `features:sets,csv`, is given to that benchmark as its arguments.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('.', import.meta.url));
const entryOf = (name: string): string => join(folder, name, 'index.ts');
const known = readdirSync(folder).filter((name) => name !== 'quality' && existsSync(entryOf(name)));
const asked = process.argv.slice(2).filter((argument) => argument !== '--');

const stray = asked.map((argument) => argument.split(':')[0]).find((name) => !known.includes(name));
if (stray !== undefined) {
  console.error(`There is no benchmark ${JSON.stringify(stray)}. Use any of: ${known.join(', ')}.`);
  process.exit(2);
}

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model.trim()}, Node ${process.version}`);
for (const argument of asked.length > 0 ? asked : known) {
  const [name, ...parts] = argument.split(/[:,]/);
  console.log(`\n## ${name}\n`);
  // A process for each, so that none inherits another's heap or compiled code.
  const flags = [...process.execArgv, '--expose-gc'];
  const { status } = spawnSync(process.execPath, [...flags, entryOf(name), ...parts], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
