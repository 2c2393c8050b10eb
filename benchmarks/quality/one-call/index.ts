// `fitClassifier` with no options, beside a tuned logistic regression and cleanlab's CleanLearning.
import { accuracy } from '@uq/tensor-utils/metrics';
import { checkTargets, printTable, type Target } from '../../support/report.ts';
import { Regression } from '../regression.ts';
import type { Scope } from '../scope.ts';
import { cached, hashOf } from '../sets/cache.ts';
import { loadSet } from '../sets/load-set.ts';
import { cleanLearning, startCleanLearning } from './clean-learning.ts';
import { inCondition, mean, percentOf, runTrial, type Trial } from './trial.ts';

/** Each set, and the unfamiliar rows that its target is about. */
const ONE_CALL_SETS = { cifar10: 'far', clinc150: 'near' } as const;

function cells(trials: Trial[], unfamiliar: string): string[] {
  const figures = (['accuracy', 'coverage', 'givenCoverage', 'meanSize', 'falseAlarms'] as const).map(
    (name) => mean(trials.map((trial) => trial[name])),
  );
  return [
    ...[...figures, mean(trials.map(({ areas }) => areas[unfamiliar]))].map((value) => value.toFixed(2)),
    trials.map(({ head }) => head).join(' '),
  ];
}

export async function measure({ sets, seeds, rows }: Scope): Promise<void> {
  const [regression, cleanlab] = [await Regression.start(), await startCleanLearning()];
  const table = [
    [
      'set',
      'labels',
      'accuracy',
      'true class covered',
      'given label covered',
      'set size',
      'false alarms',
      'AUROC',
      'heads',
    ],
  ];
  const peers = [
    [
      'set',
      'regression, clean',
      'CleanLearning, flipped',
      'CleanLearning around a tuned regression, flipped',
    ],
  ];
  const targets: Target[] = [];
  for (const name of sets.filter((one) => one in ONE_CALL_SETS) as (keyof typeof ONE_CALL_SETS)[]) {
    const [clean, noisy]: Trial[][] = [[], []];
    const theirs: number[][] = [[], [], []];
    for (const seed of seeds) {
      const set = await loadSet(name, seed);
      const held = set[rows];
      clean.push(await runTrial(set.train, held, 'clean', seed));
      noisy.push(await runTrial(set.train, held, 'flipped to any', seed));
      if (regression)
        theirs[0].push(100 * accuracy((await regression.answer(set, rows)).probabilities, held.labels));
      if (!cleanlab) continue;
      const flipped = inCondition(set.train, 'flipped to any', seed);
      for (const tuned of [false, true]) {
        const key = [cleanlab.version, hashOf([...flipped.inputs, ...held.inputs]), flipped.labels, tuned];
        const { predicted } = await cached('clean-learning', key, () =>
          cleanLearning(cleanlab, flipped, held.inputs, tuned),
        );
        theirs[1 + Number(tuned)].push(percentOf(predicted.map((label, row) => label === held.labels[row])));
      }
    }
    const unfamiliar = ONE_CALL_SETS[name];
    table.push(
      [name, 'clean', ...cells(clean, unfamiliar)],
      [name, '20% flipped', ...cells(noisy, unfamiliar)],
    );
    const [tunedRegression, ...cleaners] = theirs.map(mean);
    peers.push([name, ...[tunedRegression, ...cleaners].map((value) => value.toFixed(2))]);
    const [own, flipped] = [clean, noisy].map((trials) => mean(trials.map((trial) => trial.accuracy)));
    targets.push(
      {
        name: `${name}: accuracy below the regression's`,
        measured: regression && tunedRegression - own,
        unit: ' points',
        atMost: 1.5,
      },
      {
        name: `${name}: accuracy lost to flipped labels`,
        measured: own - flipped,
        unit: ' points',
        atMost: 3,
      },
      {
        name: `${name}: flipped, above the better CleanLearning`,
        measured: cleanlab && flipped - Math.max(...cleaners),
        unit: ' points',
        atLeast: 0,
      },
      {
        name: `${name}: AUROC`,
        measured: mean(clean.map(({ areas }) => areas[unfamiliar])),
        unit: '',
        atLeast: 95,
      },
    );
  }
  regression?.close();
  cleanlab?.close();
  printTable(table);
  printTable(peers);
  checkTargets(targets);
}
