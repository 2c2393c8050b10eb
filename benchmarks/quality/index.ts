// `pnpm bench:quality [sections…] [--sets a,b] [--seeds 0,1] [--rows validation]`: the defaults beside their peers.
import { parseArgs } from 'node:util';
import { checkChoice } from '@uq/tensor-utils';
import type { Scope } from './scope.ts';
import { SEEDS, SET_NAMES } from './sets/load-set.ts';

const SECTIONS: Record<string, () => Promise<{ measure(scope: Scope): Promise<void> }>> = {
  classifiers: () => import('./classifiers.ts'),
  detectors: () => import('./detectors/index.ts'),
  labels: () => import('./labels/index.ts'),
  'one-call': () => import('./one-call/index.ts'),
  guarantees: () => import('./one-call/guarantees.ts'),
  'image-models': () => import('./one-call/image-models.ts'),
};

const { values, positionals } = parseArgs({
  args: process.argv.slice(2).filter((argument) => argument !== '--'),
  allowPositionals: true,
  options: { sets: { type: 'string' }, seeds: { type: 'string' }, rows: { type: 'string' } },
});
const scope: Scope = {
  sets: values.sets?.split(',').map((name) => checkChoice('--sets', name, SET_NAMES)) ?? SET_NAMES,
  seeds: values.seeds?.split(',').map(Number) ?? SEEDS,
  rows: checkChoice('--rows', values.rows ?? 'test', ['validation', 'test']),
};
const known = Object.keys(SECTIONS);
const asked = positionals.map((name) => checkChoice('The section', name, known));
for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n## ${name}, on ${scope.rows} rows, seeds ${scope.seeds.join(', ')}\n`);
  await (await SECTIONS[name]()).measure(scope);
}
