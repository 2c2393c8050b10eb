// `pnpm bench:quality [sections…] [--sets a,b] [--seeds 0,1] [--rows validation]`: the defaults beside their peers.
import { parseArgs } from 'node:util';
import { checkChoice } from '@uq/tensor-utils';
import type { Scope } from './scope.ts';
import { SEEDS, SET_NAMES } from './sets/load-set.ts';
import { TABLE_NAMES } from './sets/tabular.ts';

const SECTIONS: Record<string, () => Promise<{ measure(scope: Scope): Promise<void> }>> = {
  classifiers: () => import('./classifiers.ts'),
  detectors: () => import('./detectors/index.ts'),
  labels: () => import('./labels/index.ts'),
  cleaning: () => import('./cleaning/index.ts'),
  'copies-time': () => import('./cleaning/copies-time.ts'),
  'one-call': () => import('./one-call/index.ts'),
  guarantees: () => import('./one-call/guarantees.ts'),
  'error-limit': () => import('./shipping/error-limit.ts'),
  'new-intents': () => import('./shipping/new-intents.ts'),
  'image-models': () => import('./one-call/image-models.ts'),
  // It changes the backend, so it comes last.
  'fit-time': async () => ({ measure: async () => void (await import('../one-call/index.ts')) }),
};

const { values, positionals } = parseArgs({
  args: process.argv.slice(2).filter((argument) => argument !== '--'),
  allowPositionals: true,
  options: { sets: { type: 'string' }, seeds: { type: 'string' }, rows: { type: 'string' } },
});
const everything = [...SET_NAMES, ...TABLE_NAMES];
const names = values.sets?.split(',').map((name) => checkChoice('--sets', name, everything)) ?? everything;
const seeds = values.seeds?.split(',').map(Number);
const scope: Scope = {
  sets: SET_NAMES.filter((name) => names.includes(name)),
  tables: TABLE_NAMES.filter((name) => names.includes(name)),
  seeds: seeds ?? SEEDS,
  splits: seeds ?? [...Array(10).keys()],
  rows: checkChoice('--rows', values.rows ?? 'test', ['validation', 'test']),
};
const known = Object.keys(SECTIONS);
const asked = positionals.map((name) => checkChoice('The section', name, known));
for (const name of asked.length > 0 ? asked : known) {
  console.log(
    `\n## ${name}, on ${scope.rows} rows, seeds ${(['guarantees', 'labels'].includes(name) ? scope.splits : scope.seeds).join(', ')}\n`,
  );
  await (await SECTIONS[name]()).measure(scope);
}
