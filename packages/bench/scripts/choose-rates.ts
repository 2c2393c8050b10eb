// Tries the cpu profile's learning rates on validation rows, and writes their accuracies to suites/shared/rates.json.
//   pnpm exec tsx packages/bench/scripts/choose-rates.ts --data DIR [--out DIR] [pattern of the entries' names]
// It resumes, and several processes can share one --out. An entry whose data is absent is left as it is.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { GUESS } from '../src/runs/estimate.ts';
import { LocalRunner } from '../src/runs/local-runner.ts';
import { openResults } from '../src/runs/open-results.ts';
import { runJobs } from '../src/runs/run-jobs.ts';
import { rateTrials } from './rate-trials/index.ts';

const { values, positionals } = parseArgs({
  options: { data: { type: 'string' }, out: { type: 'string', default: 'bench-output' } },
  allowPositionals: true,
});
const entries = Object.entries(rateTrials()).filter(([name]) => new RegExp(positionals[0] ?? '').test(name));
const assignment = { profile: 'cpu', dataDir: values.data, outDir: values.out, backend: 'auto' } as const;
const results = await openResults(
  entries.flatMap(([, trials]) => Object.values(trials)),
  assignment,
);
const runners = [new LocalRunner(results, assignment)];
await runJobs(results.pending(), {
  results,
  runners,
  log: process.stderr,
  estimate: GUESS,
});

const file = new URL('../src/suites/shared/rates.json', import.meta.url);
const stored: Record<string, object> = JSON.parse(readFileSync(file, 'utf8'));
for (const [name, trials] of entries) {
  const outputs = results.outputs(Object.values(trials));
  if (outputs.length < Object.keys(trials).length) continue;
  const accuracies = outputs.map(({ metrics }) => Number(metrics.accuracy?.toFixed(2)));
  stored[name] = Object.fromEntries(Object.keys(trials).map((rate, i) => [rate, accuracies[i]]));
}
const lines = Object.keys(stored)
  .sort()
  .map((name) => `  ${JSON.stringify(name)}: ${JSON.stringify(stored[name])}`);
writeFileSync(file, `{\n${lines.join(',\n')}\n}\n`);
