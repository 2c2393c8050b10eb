import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { apiReports } from '../../scripts/api/reports.ts';
import { root } from '../../scripts/support/workspace.ts';

it('has the public API that api/ reports', () => {
  const reports = apiReports();
  const advice = 'The public API has changed. If no program can break, run `pnpm api` and commit api/.';
  expect(readdirSync(join(root, 'api')).sort(), advice).toEqual([...reports.keys()].sort());
  for (const [file, text] of reports) {
    expect.soft(text, `${file}: ${advice}`).toBe(readFileSync(join(root, 'api', file), 'utf8'));
  }
});
