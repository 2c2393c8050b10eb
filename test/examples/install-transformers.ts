// Installs transformers.js for the tests of its recipes: `pnpm exec tsx test/examples/install-transformers.ts`.
// It is too large for the workspace, which everyone who runs the benchmark installs.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../scripts/support/run.ts';
import { transformersFolder } from '../../test-support/models.ts';

mkdirSync(transformersFolder, { recursive: true });
const manifest = { private: true, dependencies: { '@huggingface/transformers': '4.3.2' } };
writeFileSync(join(transformersFolder, 'package.json'), JSON.stringify(manifest));
console.log(run(['npm', 'install', '--ignore-scripts', '--no-audit', '--no-fund'], transformersFolder));
