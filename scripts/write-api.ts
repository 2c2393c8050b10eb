// Rewrites api/, the report of the public API that the tests compare with the build.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { apiReports } from './api/reports.ts';
import { root } from './support/workspace.ts';

const reports = apiReports();
const folder = join(root, 'api');
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
for (const [file, text] of reports) writeFileSync(join(folder, file), text);
